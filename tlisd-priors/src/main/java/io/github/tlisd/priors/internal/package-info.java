/** The two recipes for prior maps, and their way back to pictures. Not API. */
@NullMarked
package io.github.tlisd.priors.internal;

import org.jspecify.annotations.NullMarked;
