/**
 * The fitted part of the judge: weighted sums of cues at several scales, and their file. Not API.
 */
@NullMarked
package io.github.tlisd.detect.internal.model;

import org.jspecify.annotations.NullMarked;
