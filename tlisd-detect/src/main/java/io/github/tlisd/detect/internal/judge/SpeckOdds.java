package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.detect.internal.cues.Peaks;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/**
 * What the judge makes of each pixel of a place.
 *
 * @param presence log odds that, summed over the middle of a speck, are those of its being an
 *     object
 * @param cover the log odds that it covers the pixel
 * @param width the logarithm of its width in pixels
 */
public record SpeckOdds(Plane presence, Plane cover, Plane width, Plane height) {
  public static final List<String> OUTPUTS = List.of("presence", "cover", "width", "height");

  /** No speck is longer, in pixels. The cells find what is. */
  public static final int LONGEST = 26;

  /** A peak of presence below this adds up to no box. */
  private static final float LEAST_PRESENCE = -8;

  /** Where no pixel is likely to be covered, those within this of the best log odds are drawn. */
  private static final float NEAR_BEST = 1;

  /** Log odds that no pixel makes up for. */
  private static final float NEVER = -100;

  /** For one place of a stack. */
  public static SpeckOdds of(List<Plane> outputs, int place) {
    int side = Peaks.SIDE;
    List<Plane> own =
        outputs.stream()
            .map(plane -> plane.crop(new Rectangle(0, place * side, side, side)))
            .toList();
    return new SpeckOdds(own.get(0), own.get(1), own.get(2), own.get(3));
  }

  /** The pixels at the middle of a speck with that box: two fifths of each side, or three. */
  public static Rectangle middle(Rectangle2D box) {
    double across = Math.max(1.5, box.getWidth() / 5);
    double down = Math.max(1.5, box.getHeight() / 5);
    return pixels(box.getCenterX(), box.getCenterY(), 2 * across, 2 * down);
  }

  private static Rectangle pixels(double x, double y, double width, double height) {
    int columns = (int) Math.max(1, Math.round(width));
    int rows = (int) Math.max(1, Math.round(height));
    return new Rectangle(
        (int) Math.round(x - columns / 2.0), (int) Math.round(y - rows / 2.0), columns, rows);
  }

  /** One for each peak of presence that the place answers for. */
  List<Speck> specks(Peaks.Place place, Plane counted) {
    Rectangle area = place.area();
    // Two places may each see a peak just within the other's core.
    var core = new Rectangle(place.core());
    core.translate(-area.x, -area.y);
    core = Region.around(core, 2, presence);
    float[] highest = presence.dilate(1).values();
    float[] inside = counted.values();
    List<Speck> specks = new ArrayList<>();
    for (int y = core.y; y < core.y + core.height; y++) {
      for (int x = core.x; x < core.x + core.width; x++) {
        int i = y * area.width + x;
        if (highest[i] > LEAST_PRESENCE && highest[i] == presence.values()[i] && inside[i] > 0) {
          specks.add(speck(x, y, area, counted));
        }
      }
    }
    return specks;
  }

  private Speck speck(int x, int y, Rectangle area, Plane counted) {
    double columns = Math.min(LONGEST, Math.exp(width.at(x, y)));
    double rows = Math.min(LONGEST, Math.exp(height.at(x, y)));
    Rectangle middle =
        Region.around(
            middle(
                new Rectangle2D.Double(x + 0.5 - columns / 2, y + 0.5 - rows / 2, columns, rows)),
            0,
            presence);
    float top = presence.at(x, y);
    double sum = 0;
    double across = 0;
    double down = 0;
    for (int row = middle.y; row < middle.y + middle.height; row++) {
      for (int column = middle.x; column < middle.x + middle.width; column++) {
        double odds = Math.exp(Math.min(0, presence.at(column, row) - top));
        sum += odds;
        across += odds * (column + 0.5);
        down += odds * (row + 0.5);
      }
    }
    Rectangle box =
        pixels(across / sum, down / sum, columns, rows).union(new Rectangle(x, y, 1, 1));
    box = Region.around(box, 0, presence);
    Plane inside = counted.crop(box);
    Plane covered = cover.crop(box).addInPlace(NEVER).addInPlace(-NEVER, inside);
    BitMask shape =
        BitMask.above(covered, Math.min(0, Quantiles.of(covered.values(), 1) - NEAR_BEST));
    box.translate(area.x, area.y);
    return new Speck(box, shape, top + Math.log(sum), Peaks.LEAST, Peaks.LEAST);
  }
}
