package io.github.tlisd.detect.internal.occasion;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.Arrays;
import java.util.List;

/**
 * A frame at a glance: enough to tell whether another repeats it.
 *
 * @param cells the contrast of log intensity, in those of some 5,000 cells that count
 * @param level the median log intensity
 */
public record Glance(Plane cells, float level) {
  private static final int CELLS = 4800;

  /** In cells: what is wider than this is exposure. */
  private static final double SURROUNDINGS = 6;

  /** Compression and a sensor's noise move a cell by less. */
  private static final float NOISE = 0.02f;

  /**
   * As a share of the median cell's contrast. Within a burst, little but the animal moves by more.
   */
  private static final float JUMP = 0.3f;

  /** Frames repeat each other if they are this much nearer to each other than to the usual view. */
  private static final float REPEATED = 0.15f;

  /** In logarithms. A camera mostly holds its exposure to within this through a burst. */
  private static final float EXPOSURE = 0.04f;

  public static Glance of(Frame frame) {
    Plane luma = Colour.logLuma(frame).shrunk(step(frame.width(), frame.height()));
    return of(luma, luma.blank().addInPlace(1));
  }

  public static Glance of(Frame frame, RegionOfInterest roi) {
    return of(Colour.logLuma(frame), roi);
  }

  public static Glance of(Plane logLuma, RegionOfInterest roi) {
    int step = step(logLuma.width(), logLuma.height());
    return of(logLuma.shrunk(step), roi.weights().shrunk(step));
  }

  private static int step(int width, int height) {
    return (int) Math.max(1, Math.round(Math.sqrt(1.0 * width * height / CELLS)));
  }

  private static Glance of(Plane luma, Plane inside) {
    float[] contrast = luma.minus(luma.blurWhere(inside, SURROUNDINGS)).values();
    int count = 0;
    for (int i = 0; i < contrast.length; i++) {
      if (inside.values()[i] == 1) {
        contrast[count++] = contrast[i];
      }
    }
    var cells = count == 0 ? new Plane(1, 1) : new Plane(Arrays.copyOf(contrast, count), count, 1);
    return new Glance(cells, Quantiles.median(luma.values()));
  }

  public static Glance median(List<Glance> glances) {
    return new Glance(Quantiles.overFrames(glances.stream().map(Glance::cells).toList(), 0.5), 0);
  }

  /**
   * Whether a fifth of the view looks different, as it does under another light; or anything does,
   * under another exposure.
   */
  public boolean jumpsTo(Glance other) {
    if (Math.abs(level - other.level) > EXPOSURE && distance(other) > NOISE * NOISE / 16) {
      return true;
    }
    return Quantiles.of(cells.minus(other.cells).absInPlace().values(), 0.8)
        > JUMP * (medianSize(cells) + medianSize(other.cells)) / 2;
  }

  /** Whether both show the same thing, which the usual view does not. */
  public boolean repeats(Glance other, Glance usual) {
    return distance(other) < REPEATED * Math.min(distance(usual), other.distance(usual))
        && !isClearOf(usual);
  }

  /** Whether it is the other that holds something: where they differ, it stands out far more. */
  private boolean isClearOf(Glance other) {
    Plane differs = excess(other);
    return 2 * cells.times(cells).multiplyInPlace(differs).mean()
        < other.cells.times(other.cells).multiplyInPlace(differs).mean();
  }

  private Plane excess(Glance other) {
    return cells.minus(other.cells).absInPlace().addInPlace(-NOISE).maxInPlace(0);
  }

  /** The mean square of what differs by more than noise. */
  private float distance(Glance other) {
    Plane excess = excess(other);
    return excess.times(excess).mean();
  }

  private static float medianSize(Plane plane) {
    return Quantiles.median(plane.copy().absInPlace().values());
  }
}
