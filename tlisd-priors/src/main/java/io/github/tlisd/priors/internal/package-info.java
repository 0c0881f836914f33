/** Image arithmetic and the two recipes. Not API: anything here may change. */
@NullMarked
package io.github.tlisd.priors.internal;

import org.jspecify.annotations.NullMarked;
