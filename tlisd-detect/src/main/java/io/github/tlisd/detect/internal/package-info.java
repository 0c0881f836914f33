/** The stages of the detector and of a survey. Not API: anything here may change. */
@NullMarked
package io.github.tlisd.detect.internal;

import org.jspecify.annotations.NullMarked;
