/** Which frames show one visit, and the numbers of their cameras. */
@NullMarked
package io.github.tlisd.detect.internal.events;

import org.jspecify.annotations.NullMarked;
