/** Passes over tensors: the seam, its host side and its ND4J side. Not API. */
@NullMarked
package io.github.tlisd.core.internal.kernels;

import org.jspecify.annotations.NullMarked;
