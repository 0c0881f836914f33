package io.github.tlisd.fit.examples;

import io.github.tlisd.detect.internal.cues.PlaceHistory;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An object that L has taken in, or that planted light has drowned, leaves no trace in the cues. To
 * ask for it would teach the judge to guess from the scenery, so its cells become unknown.
 */
public final class Visibility {
  private static final int[] TRACES =
      Stream.of("sparse", "light_size", "coarse_new", "tint", "stirred_tone")
          .mapToInt(PlaceHistory.INPUTS::indexOf)
          .toArray();

  /** In logarithms: one of those cues must be some 40% higher on the object than around it. */
  private static final double LEAST_EXCESS = 0.35;

  /** In cells. */
  private static final int AROUND = 4;

  private Visibility() {}

  /** The example's labels, less the outlined objects that do not show. */
  public static CellLabels labelsOf(Example example) {
    CellLabels labels = example.labels();
    byte[] cover = labels.cover().clone();
    List<int[]> shown = new ArrayList<>();
    int outlined = labels.objects().size() - labels.boxes().size();
    for (int k = 0; k < labels.objects().size(); k++) {
      int[] cells = labels.objects().get(k);
      if (k >= outlined || shows(cells, labels.cover(), example.cues())) {
        shown.add(cells);
      } else {
        Arrays.stream(cells).forEach(cell -> cover[cell] = -1);
      }
    }
    return new CellLabels(
        labels.width(),
        cover,
        labels.ghost(),
        shown,
        labels.clear(),
        labels.boxes(),
        labels.unplaced());
  }

  private static boolean shows(int[] cells, byte[] cover, PackedPlanes cues) {
    int width = cues.width();
    var bounds = new Rectangle(-1, -1);
    Arrays.stream(cells)
        .forEach(cell -> bounds.add(new Rectangle(cell % width, cell / width, 1, 1)));
    bounds.grow(AROUND, AROUND);
    Rectangle area = bounds.intersection(new Rectangle(width, cues.height()));
    int[] ground =
        IntStream.range(0, area.width * area.height)
            .map(i -> (area.y + i / area.width) * width + area.x + i % area.width)
            .filter(cell -> cover[cell] == 0)
            .toArray();
    int[] body = Arrays.stream(cells).filter(cell -> cover[cell] >= 40).toArray();
    return ground.length == 0
        || Arrays.stream(TRACES)
            .mapToObj(k -> cues.values()[k])
            .anyMatch(
                cue ->
                    mean(cue, body.length > 0 ? body : cells) - mean(cue, ground)
                        > LEAST_EXCESS * cues.steps());
  }

  private static double mean(byte[] cue, int[] cells) {
    return Arrays.stream(cells).map(cell -> cue[cell]).average().orElseThrow();
  }
}
