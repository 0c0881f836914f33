package io.github.tlisd.fit.train;

import io.github.tlisd.detect.internal.judge.CellOdds;
import io.github.tlisd.detect.internal.judge.SpeckOdds;
import io.github.tlisd.fit.examples.CellLabels;
import io.github.tlisd.fit.examples.SpeckLabels;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The slopes of the losses that the two networks are fitted by: logistic, on cells and on sets. */
final class Losses {
  /** The share of labels taken to be wrong, so that no single one pulls without bound. */
  private static final double NOISE = 0.04;

  /**
   * Cells further than this share of the width from the likeliest one hardly hold the same animal.
   */
  private static final double ELSEWHERE = 0.3;

  /** The weight of a cell, against that of a frame's presence. */
  private static final float COVER = 0.06f;

  /**
   * Objects of more cells than this count for more than small ones, but not by their whole area.
   */
  private static final double LARGE = 200;

  /** The weight of a pixel of a speck's outline, against that of its presence. */
  private static final float SPECK_COVER = 0.01f;

  /** In logarithms: how far the side of a labelled speck is off as a rule. */
  private static final double SIZE_ERROR = 0.3;

  private Losses() {}

  /** For the outputs of {@link CellOdds}. */
  static List<Plane> cells(List<Plane> outputs, CellLabels labels) {
    List<Plane> slopes = outputs.stream().map(Plane::blank).toList();
    float[] cover = outputs.get(0).values();
    float[] presence = outputs.get(1).values();
    int largest = labels.objects().stream().mapToInt(cells -> cells.length).max().orElse(0);
    // By the largest object and not by all, or a crowd would count for less than as many shadows.
    float weight = COVER / (float) Math.sqrt(1 + largest / LARGE);
    byte[] known = labels.cover();
    int[] clear = labels.clear();
    if (labels.unplaced() && clear.length > 0) {
      any(presence, clear, 1, 1, slopes.get(1));
      int peak = best(presence, clear);
      known = known.clone();
      boolean[] elsewhere = elsewhere(peak, labels.width(), cover.length);
      for (int cell : clear) {
        known[cell] = elsewhere[cell] && cover[cell] < 0 ? known[cell] : -1;
      }
      slopes.get(0).values()[peak] += 4 * weight * (chance(cover[peak]) - 1);
      clear = Arrays.stream(clear).filter(cell -> elsewhere[cell] && cover[cell] < 1).toArray();
    }
    each(cover, known, weight, slopes.get(0));
    each(outputs.get(2).values(), labels.ghost(), 3 * weight, slopes.get(2));
    if (clear.length > 0) {
      any(presence, clear, 0, labels.unplaced() ? 0.4f : 1, slopes.get(1));
    }
    labels
        .objects()
        .forEach(
            cells ->
                any(
                    presence,
                    cells,
                    1,
                    1 / (float) Math.sqrt(labels.objects().size()),
                    slopes.get(1)));
    for (Rectangle box : labels.boxes()) {
      touchesEverySide(cover, box, labels.width(), 2 * weight, slopes.get(0));
    }
    return slopes;
  }

  static List<Plane> pixels(List<Plane> outputs, byte[] truth) {
    Plane slopes = outputs.get(0).blank();
    each(outputs.get(0).values(), truth, 0.005f, slopes);
    return List.of(slopes);
  }

  /** For the outputs of {@link SpeckOdds}. */
  static List<Plane> specks(SpeckOdds odds, SpeckLabels labels) {
    Plane presence = odds.presence();
    List<Plane> slopes = SpeckOdds.OUTPUTS.stream().map(name -> presence.blank()).toList();
    if (labels.clear().length > 0) {
      any(presence.values(), labels.clear(), 0, 1, slopes.get(0));
    }
    each(odds.cover().values(), labels.cover(), SPECK_COVER, slopes.get(1));
    float weight = 1 / (float) Math.sqrt(labels.specks().size());
    for (Rectangle2D.Double box : labels.specks()) {
      Rectangle middle = Region.around(SpeckOdds.middle(box), 0, presence);
      int[] pixels =
          IntStream.range(0, middle.width * middle.height)
              .map(
                  i ->
                      (middle.y + i / middle.width) * presence.width()
                          + middle.x
                          + i % middle.width)
              .toArray();
      any(presence.values(), pixels, 1, weight, slopes.get(0));
      towards(odds.width().values(), pixels, Math.log(box.width), weight, slopes.get(2));
      towards(odds.height().values(), pixels, Math.log(box.height), weight, slopes.get(3));
    }
    return slopes;
  }

  /** Huber's loss, which a wrong label pulls no harder than a slightly wrong one. */
  private static void towards(
      float[] values, int[] cells, double target, float weight, Plane slopes) {
    for (int cell : cells) {
      double slope = Math.max(-SIZE_ERROR, Math.min(SIZE_ERROR, values[cell] - target));
      slopes.values()[cell] += (float) (weight * slope / cells.length);
    }
  }

  private static boolean[] elsewhere(int peak, int width, int count) {
    boolean[] cells = new boolean[count];
    for (int y = 0; y < count / width; y++) {
      int down = y - peak / width;
      for (int x = 0, across = -(peak % width); x < width; x++, across++) {
        cells[y * width + x] =
            across * across + down * down > ELSEWHERE * ELSEWHERE * width * width;
      }
    }
    return cells;
  }

  private static void each(float[] logOdds, byte[] percentages, float weight, Plane slopes) {
    for (int i = 0; i < logOdds.length; i++) {
      if (percentages[i] > 0 || (percentages[i] == 0 && logOdds[i] > -9)) {
        slopes.values()[i] += weight * (chance(logOdds[i]) - percentages[i] / 100f);
      }
    }
  }

  /** For the claim that some of the cells hold an object, or none: their odds add up. */
  private static void any(float[] logOdds, int[] cells, int truth, float weight, Plane slopes) {
    float top = logOdds[best(logOdds, cells)];
    double[] odds = new double[cells.length];
    double sum = 0;
    for (int k = 0; k < cells.length; k++) {
      odds[k] = logOdds[cells[k]] < top - 12 ? 0 : Math.exp(logOdds[cells[k]] - top);
      sum += odds[k];
    }
    double chance = chance(top + (float) Math.log(sum));
    double right = truth == 1 ? chance : 1 - chance;
    // Never quite zero, or an object that is missed at the start would stay so.
    double slope = (chance - truth) * Math.max(0.1, right / (right + NOISE));
    double share = weight * slope / sum;
    for (int k = 0; k < cells.length; k++) {
      slopes.values()[cells[k]] += (float) (share * odds[k]);
    }
  }

  /** An animal covers a cell in every row and column of its box, and as a rule the middle. */
  private static void touchesEverySide(
      float[] cover, Rectangle box, int width, float weight, Plane slopes) {
    int corner = box.y * width + box.x;
    IntStream rows =
        IntStream.range(0, box.height)
            .map(
                y ->
                    best(
                        cover,
                        IntStream.range(0, box.width).map(x -> corner + y * width + x).toArray()));
    IntStream columns =
        IntStream.range(0, box.width)
            .map(
                x ->
                    best(
                        cover,
                        IntStream.range(0, box.height).map(y -> corner + y * width + x).toArray()));
    IntStream.concat(rows, columns)
        .forEach(cell -> slopes.values()[cell] += weight * (chance(cover[cell]) - 1));
    for (int y = box.height / 4; y < box.height * 5 / 8; y++) {
      for (int x = box.width * 5 / 16; x < box.width * 11 / 16; x++) {
        slopes.values()[corner + y * width + x] +=
            weight / 4 * (chance(cover[corner + y * width + x]) - 0.9f);
      }
    }
  }

  private static int best(float[] values, int[] cells) {
    int best = cells[0];
    for (int cell : cells) {
      best = values[cell] > values[best] ? cell : best;
    }
    return best;
  }

  private static float chance(float logOdds) {
    return (float) (1 / (1 + Math.exp(-logOdds)));
  }
}
