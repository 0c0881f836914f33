/** One window of frames through the stages of the detector. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.pipeline;

import org.jspecify.annotations.NullMarked;
