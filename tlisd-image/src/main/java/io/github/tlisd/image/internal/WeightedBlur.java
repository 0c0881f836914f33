package io.github.tlisd.image.internal;

/** {@link Plane#blurWhere} for many planes with the same weights. */
public final class WeightedBlur {
  private final Plane weights;
  private final double sigma;
  private final Plane total;

  public WeightedBlur(Plane weights, double sigma) {
    this(weights, sigma, weights.blur(sigma).addInPlace(1e-4f));
  }

  private WeightedBlur(Plane weights, double sigma, Plane total) {
    this.weights = weights;
    this.sigma = sigma;
    this.total = total;
  }

  /** See {@link Plane#kept}. */
  WeightedBlur kept() {
    return new WeightedBlur(weights, sigma, total.kept());
  }

  public Plane of(Plane plane) {
    return plane.times(weights).blur(sigma).divideInPlace(total);
  }

  /** What the blur takes away; zero where the weights are. */
  public Plane detail(Plane plane) {
    return of(plane).multiplyInPlace(-1).addInPlace(1, plane).multiplyInPlace(weights);
  }
}
