/** Work kept on disk, under a hash of the data and the code that made it. */
@NullMarked
package io.github.tlisd.fit.cache;

import org.jspecify.annotations.NullMarked;
