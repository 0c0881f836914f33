/** What was found in a frame, as pictures. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.pictures;

import org.jspecify.annotations.NullMarked;
