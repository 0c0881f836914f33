package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.detect.internal.survey.JudgedFiles;
import io.github.tlisd.io.internal.verdicts.Pile;
import org.jspecify.annotations.Nullable;

/**
 * An original, and where it goes.
 *
 * @param row its first in the results; null if it is new, or has changed
 */
record Placing(String file, Pile pile, JudgedFiles.@Nullable Row row) {}
