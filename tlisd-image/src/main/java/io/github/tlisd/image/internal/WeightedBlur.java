package io.github.tlisd.image.internal;

/** {@link Plane#blurWhere} for many planes with the same weights. */
public final class WeightedBlur {
  private final Plane weights;
  private final double sigma;
  private final Plane total;

  public WeightedBlur(Plane weights, double sigma) {
    this(weights, sigma, 1e-4f);
  }

  /** With that much added to the sum of the weights, which must not come to zero. */
  public WeightedBlur(Plane weights, double sigma, float least) {
    this(weights, sigma, weights.blur(sigma).addInPlace(least));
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

  /** What the blur takes away. */
  public Plane without(Plane plane) {
    return of(plane).subtractFromInPlace(plane);
  }

  /** The same, but zero where the weights are. */
  public Plane detail(Plane plane) {
    return without(plane).multiplyInPlace(weights);
  }
}
