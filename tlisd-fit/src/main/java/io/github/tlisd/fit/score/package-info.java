/** Figures on cameras that a judge has not seen. */
@NullMarked
package io.github.tlisd.fit.score;

import org.jspecify.annotations.NullMarked;
