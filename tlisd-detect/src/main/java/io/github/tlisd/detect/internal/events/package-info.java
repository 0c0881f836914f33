/** Which camera took each file, and which of its frames show one visit. */
@NullMarked
package io.github.tlisd.detect.internal.events;

import org.jspecify.annotations.NullMarked;
