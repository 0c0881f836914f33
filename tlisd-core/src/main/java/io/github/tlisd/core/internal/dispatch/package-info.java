/** The choice between those kernels. Not API. */
@NullMarked
package io.github.tlisd.core.internal.dispatch;

import org.jspecify.annotations.NullMarked;
