package io.github.tlisd.core;

import io.github.tlisd.core.internal.Backend;
import io.github.tlisd.core.internal.Kernels;
import io.github.tlisd.core.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of the alternating direction method: Algorithm 1 of the paper. */
final class Solver {
  private final Kernels kernels = Backend.kernels();
  private final SolverSettings settings;
  private final Tensor data;
  private final @Nullable Tensor observed;
  private final List<Tensor> parts = Collections.synchronizedList(new ArrayList<>());

  /** With a mask, the data must be a copy: its missing entries are overwritten. */
  Solver(SolverSettings settings, Tensor data, @Nullable Tensor observed) {
    this.settings = settings;
    this.data = data;
    this.observed = observed;
  }

  Decomposition solve(double norm, Consumer<Iteration> listener) {
    try {
      // Fresh memory is slow to fault in, so the parts are made side by side.
      kernels.forEachSlice(settings.illumination == null ? 2 : 3, i -> newPart());
      Tensor l = parts.get(0);
      Tensor s = parts.get(1);
      Tensor c = settings.illumination == null ? null : parts.get(2);
      return new Decomposition(
          l, s, c, settings, norm > 0 ? iterate(l, s, c, norm, listener) : List.of());
    } catch (RuntimeException | Error e) {
      parts.forEach(Tensor::close);
      throw e;
    }
  }

  private List<Iteration> iterate(
      Tensor l, Tensor s, @Nullable Tensor c, double norm, Consumer<Iteration> listener) {
    List<Iteration> history = new ArrayList<>();
    double mu = settings.mu;
    double residual = Double.POSITIVE_INFINITY;
    // Y only ever appears in D + Y/μ, so that sum is kept instead.
    try (Tensor target = data.copy()) {
      while (history.size() < settings.maxIterations && residual >= settings.tolerance) {
        Require.notInterrupted();
        settings.lowRank.prox(remainder(l, target, s, c), 1 / mu);
        fillMissing(target, l);
        settings.foreground.prox(whereObserved(remainder(s, target, l, c)), settings.lambda1 / mu);
        if (c != null && settings.illumination != null) {
          settings.illumination.prox(
              whereObserved(remainder(c, target, l, s)), settings.lambda2 / mu);
        }
        double nextMu = Math.min(settings.rho * mu, settings.maxMu);
        residual = updateMultiplier(target, mu / nextMu) / norm;
        var iteration = new Iteration(history.size() + 1, residual, rank(l), mu);
        history.add(iteration);
        listener.accept(iteration);
        mu = nextMu;
      }
    }
    return history;
  }

  /** Sets a part to what the other two leave of the target. */
  private Tensor remainder(Tensor part, Tensor target, Tensor other, @Nullable Tensor third) {
    kernels.difference(
        target.array(), other.array(), third == null ? null : third.array(), part.array());
    part.noteRank(-1);
    return part;
  }

  /** A missing entry constrains nothing: it follows L, and S and C are zero there. */
  private void fillMissing(Tensor target, Tensor l) {
    if (observed != null) {
      kernels.keepWhere(observed.array(), data.array(), l.array());
      kernels.keepWhere(observed.array(), target.array(), l.array());
    }
  }

  private Tensor whereObserved(Tensor part) {
    if (observed != null) {
      kernels.keepWhere(observed.array(), part.array(), null);
    }
    return part;
  }

  private double updateMultiplier(Tensor target, double ratio) {
    double squares =
        kernels.advance(
            data.array(), target.array(), parts.stream().map(Tensor::array).toList(), ratio);
    if (!Double.isFinite(squares)) {
      throw new ArithmeticException(
          "A prox produced NaN or infinity. Check the regularizers in: " + settings);
    }
    return Math.sqrt(squares);
  }

  private static int rank(Tensor l) {
    return l.notedRank() >= 0 ? l.notedRank() : TensorAlgebra.fft().tubalRank(l);
  }

  private void newPart() {
    parts.add(Tensor.zeros(data.type(), data.n1(), data.n2(), data.n3()));
  }
}
