package io.github.tlisd.detect.internal.occasion;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.List;
import java.util.stream.IntStream;

/** One picture for each occasion, of what kept still through it. */
public final class Stills {
  /** The median of more frames would hardly be cleaner. Odd, so that there is a middle. */
  private static final int MOST_FRAMES = 7;

  /** Exposure is read from one pixel in this many: a prime, so that they form no columns. */
  private static final int STRIDE = 61;

  private Stills() {}

  public static List<Frame> of(List<Frame> frames, Occasions occasions) {
    return Workbench.map(
        occasions.count(),
        k -> median(occasions.groups().get(k).stream().map(frames::get).toList()));
  }

  private static Frame median(List<Frame> burst) {
    Frame middle = burst.get(burst.size() / 2);
    if (burst.size() < 3) {
      return middle;
    }
    int chosen = Math.min(MOST_FRAMES, burst.size() - 1 + burst.size() % 2);
    List<Plane> model = Colour.channels(middle);
    List<List<Plane>> shots =
        IntStream.range(0, chosen)
            .mapToObj(k -> Colour.channels(burst.get(k * (burst.size() - 1) / (chosen - 1))))
            .toList();
    List<Plane> channels =
        IntStream.range(0, model.size())
            .mapToObj(
                c ->
                    Quantiles.overFrames(
                        shots.stream().map(shot -> exposedAs(model.get(c), shot.get(c))).toList(),
                        0.5))
            .toList();
    return Colour.frame(middle.name(), channels).withTime(middle.time().orElse(null));
  }

  /** Otherwise the median would be the frame of middle exposure, with its animal. */
  private static Plane exposedAs(Plane model, Plane channel) {
    float[] gains = new float[Parallel.pieces(model.values().length, STRIDE)];
    for (int k = 0; k < gains.length; k++) {
      gains[k] = (model.values()[STRIDE * k] + 1) / (channel.values()[STRIDE * k] + 1);
    }
    return channel.multiplyInPlace(Quantiles.median(gains));
  }
}
