/** Photos, video, masks and tensors as files. */
@NullMarked
package io.github.tlisd.io;

import org.jspecify.annotations.NullMarked;
