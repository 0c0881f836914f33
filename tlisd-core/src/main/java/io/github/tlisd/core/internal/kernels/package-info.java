/** The seam between algorithms and hardware. Not API. */
@NullMarked
package io.github.tlisd.core.internal.kernels;

import org.jspecify.annotations.NullMarked;
