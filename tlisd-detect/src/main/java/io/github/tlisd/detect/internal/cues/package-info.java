/** From a decomposition to the cues that the judge weighs. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.cues;

import org.jspecify.annotations.NullMarked;
