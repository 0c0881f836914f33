/** Third-order tensors, their t-SVD algebra, regularizers, and the solver for D = L + S + C. */
@NullMarked
package io.github.tlisd.core;

import org.jspecify.annotations.NullMarked;
