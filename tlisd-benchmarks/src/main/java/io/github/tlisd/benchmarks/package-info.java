/** Benchmarks, run by {@code tlisd-benchmarks/run}. Not published. */
@NullMarked
package io.github.tlisd.benchmarks;

import org.jspecify.annotations.NullMarked;
