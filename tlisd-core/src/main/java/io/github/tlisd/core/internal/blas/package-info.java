/** OpenBLAS, called on an array's own memory. Not API. */
@NullMarked
package io.github.tlisd.core.internal.blas;

import org.jspecify.annotations.NullMarked;
