/** From labelled folders to examples, with planted objects and nuisances. */
@NullMarked
package io.github.tlisd.fit.data;

import org.jspecify.annotations.NullMarked;
