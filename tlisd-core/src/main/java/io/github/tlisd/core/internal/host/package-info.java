/** The kernels for a CPU. Not API. */
@NullMarked
package io.github.tlisd.core.internal.host;

import org.jspecify.annotations.NullMarked;
