/** ND4J's backend and its memory. Not API. */
@NullMarked
package io.github.tlisd.core.internal.backend;

import org.jspecify.annotations.NullMarked;
