/** Trees of files: listing, telling their kinds, ordering and writing them. Not API. */
@NullMarked
package io.github.tlisd.io.internal;

import org.jspecify.annotations.NullMarked;
