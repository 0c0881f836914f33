/** From the bytes of a photo to a frame. Not API. */
@NullMarked
package io.github.tlisd.io.internal.photo;

import org.jspecify.annotations.NullMarked;
