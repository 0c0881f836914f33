/** Decoders and writers shared by the modules. Not API: anything here may change. */
@NullMarked
package io.github.tlisd.io.internal;

import org.jspecify.annotations.NullMarked;
