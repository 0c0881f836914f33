/** A card: probe its files, plan work units, run them, and journal the results. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.survey;

import org.jspecify.annotations.NullMarked;
