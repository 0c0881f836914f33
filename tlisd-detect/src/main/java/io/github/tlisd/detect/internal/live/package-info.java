/** A fitted background and its file. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.live;

import org.jspecify.annotations.NullMarked;
