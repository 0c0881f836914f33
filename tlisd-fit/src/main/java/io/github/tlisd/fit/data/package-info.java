/** Labelled folders, and which of them show one scene. */
@NullMarked
package io.github.tlisd.fit.data;

import org.jspecify.annotations.NullMarked;
