package io.github.tlisd.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tensors of a run.
 *
 * @param target D + Y/μ, since Y only ever appears in that sum
 */
record Iterate(Tensor data, Tensor l, Tensor s, @Nullable Tensor c, Tensor target) {
  /** What one iteration hands to the next. */
  List<Tensor> state() {
    return c == null ? List.of(target, s) : List.of(target, s, c);
  }
}
