/** What a person decided: verdicts.csv, the photos that it is about, and the piles that follow. */
@NullMarked
package io.github.tlisd.io.internal.verdicts;

import org.jspecify.annotations.NullMarked;
