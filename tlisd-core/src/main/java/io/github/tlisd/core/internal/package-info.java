/** Numerical kernels and helpers shared by the modules. Not API: anything here may change. */
@NullMarked
package io.github.tlisd.core.internal;

import org.jspecify.annotations.NullMarked;
