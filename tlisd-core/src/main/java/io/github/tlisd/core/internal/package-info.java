/** What every module needs: argument checks, parallel loops and packed pixels. Not API. */
@NullMarked
package io.github.tlisd.core.internal;

import org.jspecify.annotations.NullMarked;
