/** Drawn objects and nuisances, planted in real frames. */
@NullMarked
package io.github.tlisd.fit.planting;

import org.jspecify.annotations.NullMarked;
