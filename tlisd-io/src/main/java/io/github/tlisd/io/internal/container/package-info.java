/**
 * Whether a container is whole. Each is a chain of records that say where the next begins, and
 * decoders pass over a break in it without a word.
 */
@NullMarked
package io.github.tlisd.io.internal.container;

import org.jspecify.annotations.NullMarked;
