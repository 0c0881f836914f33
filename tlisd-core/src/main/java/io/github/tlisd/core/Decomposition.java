package io.github.tlisd.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of D = L + S + C and how they were reached. Closing it frees all three. */
public final class Decomposition implements AutoCloseable {
  private final Tensor lowRank;
  private final Tensor sparse;
  private final SolverSettings settings;
  private final List<Iteration> history;
  private @Nullable Tensor illumination;

  Decomposition(
      Tensor lowRank,
      Tensor sparse,
      @Nullable Tensor illumination,
      SolverSettings settings,
      List<Iteration> history) {
    this.lowRank = lowRank;
    this.sparse = sparse;
    this.illumination = illumination;
    this.settings = settings;
    this.history = List.copyOf(history);
  }

  /** L, the background. It also fills the entries that were not observed. */
  public Tensor lowRank() {
    return lowRank;
  }

  /** S, the objects. */
  public Tensor sparse() {
    return sparse;
  }

  /** C, the changes of light; zeros if the model has no such term. */
  public synchronized Tensor illumination() {
    if (illumination == null) {
      illumination = Tensor.zeros(sparse.type(), sparse.n1(), sparse.n2(), sparse.n3());
    }
    return illumination;
  }

  /**
   * Whether the residual fell below the tolerance. That shows D = L + S + C; with a fast-growing μ
   * the split can still be short of the optimum.
   */
  public boolean converged() {
    return history.isEmpty() || history.get(history.size() - 1).residual() < settings.tolerance();
  }

  /** Residual and rank of every iteration. It is empty for an all-zero D, which needs none. */
  public List<Iteration> history() {
    return history;
  }

  /** The settings used. */
  public SolverSettings settings() {
    return settings;
  }

  @Override
  public synchronized void close() {
    lowRank.close();
    sparse.close();
    if (illumination != null) {
      illumination.close();
    }
  }

  @Override
  public String toString() {
    return "Decomposition["
        + lowRank
        + (converged() ? ", converged" : ", NOT converged")
        + (history.isEmpty() ? "" : " at " + history.get(history.size() - 1))
        + "]";
  }
}
