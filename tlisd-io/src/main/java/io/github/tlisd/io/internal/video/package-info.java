/** From a video to frames, through FFmpeg. Not API. */
@NullMarked
package io.github.tlisd.io.internal.video;

import org.jspecify.annotations.NullMarked;
