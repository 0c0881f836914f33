/** Fits the coefficients of the judge, and scores them on cameras left out. */
@NullMarked
package io.github.tlisd.fit;

import org.jspecify.annotations.NullMarked;
