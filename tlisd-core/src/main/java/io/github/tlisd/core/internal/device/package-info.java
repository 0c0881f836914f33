/** The kernels for any other backend. Not API. */
@NullMarked
package io.github.tlisd.core.internal.device;

import org.jspecify.annotations.NullMarked;
