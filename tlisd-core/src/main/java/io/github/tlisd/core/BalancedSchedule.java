package io.github.tlisd.core;

import io.github.tlisd.core.internal.dispatch.Dispatch;
import io.github.tlisd.core.internal.kernels.Kernels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * Reaches the optimum: μ keeps the primal and the dual residual in balance (Boyd and others, 2011,
 * section 3.4.1), and between its changes the steps are extrapolated.
 */
final class BalancedSchedule implements Schedule {
  /** The dual residual is relative to the multiplier, which is far smaller than the data. */
  static final double DUAL_TOLERANCES = 100;

  /** The dual residual over the primal one at which real tensors converge soonest. */
  private static final double BALANCE = 30;

  /** How far off that they may be, and the largest factor by which μ then changes. */
  private static final double SLACK = 4;

  private static final double MOST_CHANGE = 3;

  /** μ changes freely at first, then ever more seldom, since convergence needs it to settle. */
  private static final int FREE_ITERATIONS = 20;

  private final SolverSettings settings;
  private final Iterate now;
  private final double norm;
  private final List<Tensor> before = new ArrayList<>();
  private final Anderson anderson;
  private @Nullable Tensor work;
  private int changes;
  private int lastChange;
  private double dual;
  private boolean done;

  BalancedSchedule(SolverSettings settings, Iterate now, double norm) {
    this.settings = settings;
    this.now = now;
    this.norm = norm;
    anderson = new Anderson(Anderson.depthFor(now.data()));
  }

  /** The most tensors that it holds. */
  static int tensors(Tensor data) {
    int depth = Anderson.depthFor(data);
    return 4 + (depth == 0 ? 0 : 6 * (depth + 1));
  }

  @Override
  public double begin(double mu) {
    List<Tensor> state = now.state();
    for (int k = 0; k < state.size(); k++) {
      if (k == before.size()) {
        before.add(state.get(k).copy());
      } else {
        Dispatch.kernels().copy(state.get(k).array(), before.get(k).array());
      }
    }
    return mu;
  }

  @Override
  public double end(Iteration iteration, boolean last) {
    if (work == null) {
      work = now.data().copy();
    }
    Tensor scratch = work;
    dual = dual(scratch);
    done = iteration.residual() < settings.tolerance && dual < DUAL_TOLERANCES * settings.tolerance;
    if (done || last) {
      return iteration.mu();
    }
    double mu = balanced(iteration);
    if (mu == iteration.mu()) {
      anderson.extrapolate(before, now.state());
    } else {
      anderson.forget();
      Dispatch.kernels()
          .difference(now.target().array(), now.data().array(), null, scratch.array());
      Dispatch.kernels().addScaled(now.target().array(), iteration.mu() / mu - 1, scratch.array());
    }
    return mu;
  }

  /** How far the multipliers that the steps for L and S answered to are from the new one. */
  private double dual(Tensor scratch) {
    Kernels kernels = Dispatch.kernels();
    INDArray out = scratch.array();
    kernels.difference(now.target().array(), now.data().array(), null, out);
    double multiplier = scratch.norm();
    kernels.addScaled(out, -1, before.get(0).array());
    kernels.addScaled(out, 1, now.l().array());
    before.subList(1, before.size()).forEach(part -> kernels.addScaled(out, 1, part.array()));
    double worst = scratch.norm();
    Tensor c = now.c();
    if (c != null) {
      kernels.difference(c.array(), before.get(2).array(), null, out);
      worst = Math.max(worst, scratch.norm());
    }
    return Schedule.relative(worst, multiplier, norm);
  }

  private double balanced(Iteration iteration) {
    double excess = BALANCE * iteration.residual() / dual;
    boolean due =
        iteration.number() <= FREE_ITERATIONS || iteration.number() - lastChange >= 5 + changes;
    if (!due || !(excess > SLACK || excess < 1 / SLACK)) {
      return iteration.mu();
    }
    changes += iteration.number() <= FREE_ITERATIONS ? 0 : 1;
    lastChange = iteration.number();
    return Math.min(
        settings.maxMu,
        iteration.mu() * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, Math.sqrt(excess))));
  }

  @Override
  public boolean isDone() {
    return done;
  }

  @Override
  public double dualResidual() {
    return dual;
  }

  @Override
  public void close() {
    before.forEach(Tensor::close);
    anderson.forget();
    if (work != null) {
      work.close();
    }
  }
}
