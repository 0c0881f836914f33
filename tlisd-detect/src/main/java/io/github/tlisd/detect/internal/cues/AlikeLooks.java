package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An area of a frame in colour, against the frames that look most alike there. All is red, green
 * and blue in logarithms.
 *
 * @param changes from each of those frames, apart from its exposure
 */
record AlikeLooks(List<Plane> own, List<List<Plane>> changes) {
  /** Few enough to have the frame's light, and enough to outvote an object in two of them. */
  private static final int COUNT = 5;

  /** Levels are read from one pixel in this many: a prime, so that they form no columns. */
  private static final int STRIDE = 11;

  static AlikeLooks of(SpeckWindow window, int j, Rectangle area) {
    List<Plane> own = Colour.logChannels(window.frames.get(j), area);
    List<List<Plane>> changes = new ArrayList<>();
    for (int k :
        window.background.mostLike(j, area.x + area.width / 2, area.y + area.height / 2, COUNT)) {
      List<Plane> other = Colour.logChannels(window.frames.get(k), area);
      for (int c = 0; c < other.size(); c++) {
        Plane change = other.get(c).multiplyInPlace(-1).addInPlace(1, own.get(c));
        change.addInPlace(-level(change));
      }
      changes.add(other);
    }
    return new AlikeLooks(own, changes);
  }

  /** The median of the changes. */
  List<Plane> change() {
    return IntStream.range(0, own.size())
        .mapToObj(
            c -> Quantiles.overFrames(changes.stream().map(other -> other.get(c)).toList(), 0.5))
        .toList();
  }

  /** The area without that change. */
  Frame background() {
    List<Plane> channels = change();
    for (int c = 0; c < channels.size(); c++) {
      float[] values = channels.get(c).values();
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) Math.exp(own.get(c).values()[i] - values[i]) - Colour.DARK_OFFSET;
      }
    }
    return Colour.frame("", channels);
  }

  /** The median of a sample. */
  static float level(Plane plane) {
    float[] sample = new float[plane.values().length / STRIDE];
    for (int k = 0; k < sample.length; k++) {
      sample[k] = plane.values()[STRIDE * k];
    }
    return Quantiles.median(sample);
  }
}
