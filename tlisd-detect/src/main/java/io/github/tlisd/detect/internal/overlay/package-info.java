/** What a camera burns into its frames: bars, logos and lines of text. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.overlay;

import org.jspecify.annotations.NullMarked;
