/** Small dense eigenvalue and singular value problems. Not API. */
@NullMarked
package io.github.tlisd.core.internal.linalg;

import org.jspecify.annotations.NullMarked;
