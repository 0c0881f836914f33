/** Fits a network to examples. */
@NullMarked
package io.github.tlisd.fit.train;

import org.jspecify.annotations.NullMarked;
