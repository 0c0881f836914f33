package io.github.tlisd.image.internal;

/** {@link Plane#blurWhere} for many planes with the same weights. */
public final class WeightedBlur {
  private final Plane weights;
  private final double sigma;
  private final Plane total;

  public WeightedBlur(Plane weights, double sigma) {
    this.weights = weights;
    this.sigma = sigma;
    total = weights.blur(sigma).addInPlace(1e-4f);
  }

  public Plane of(Plane plane) {
    return plane.times(weights).blur(sigma).divideInPlace(total);
  }

  /** What the blur takes away; zero where the weights are. */
  public Plane detail(Plane plane) {
    return of(plane).multiplyInPlace(-1).addInPlace(1, plane).multiplyInPlace(weights);
  }
}
