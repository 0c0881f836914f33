/** From frames to the tensor D: intensity, and prior maps that light changes less. */
@NullMarked
package io.github.tlisd.priors;

import org.jspecify.annotations.NullMarked;
