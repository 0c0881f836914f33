package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plane in tiles, each of which can be fitted by the same tile of other frames. A leaf that sways
 * or a shadow that creeps is a mix of its other looks; a visitor is not.
 *
 * @param shapes each tile's values, scaled to a length of about 1
 * @param lengths what they were divided by
 */
record Tiles(int width, int height, List<Plane> shapes, float[] lengths) {
  /** The side of a tile: about that of a bough that sways as one. */
  private static final int SIDE = 16;

  /** About the length of a tile of noise, which must not be magnified. */
  private static final float FAINT = 0.05f;

  static Tiles of(Plane plane) {
    int count = Parallel.pieces(plane.width(), SIDE) * Parallel.pieces(plane.height(), SIDE);
    List<Plane> shapes =
        IntStream.range(0, count)
            .mapToObj(t -> plane.crop(area(t, plane.width(), plane.height())).kept())
            .toList();
    float[] lengths = new float[count];
    for (int t = 0; t < count; t++) {
      lengths[t] = (float) Math.sqrt(shapes.get(t).dot(shapes.get(t))) + FAINT;
      shapes.get(t).multiplyInPlace(1 / lengths[t]);
    }
    return new Tiles(plane.width(), plane.height(), shapes, lengths);
  }

  private static Rectangle area(int tile, int width, int height) {
    int across = Parallel.pieces(width, SIDE);
    return new Rectangle(tile % across * SIDE, tile / across * SIDE, SIDE, SIDE)
        .intersection(new Rectangle(width, height));
  }

  /** What is left of the plane when each tile is fitted by those of the others. */
  Plane unexplainedBy(List<Tiles> others, TileProducts products) {
    int own = products.numberOf(this);
    int[] numbers = others.stream().mapToInt(products::numberOf).toArray();
    Plane left = Plane.unset(width, height);
    for (int t = 0; t < shapes.size(); t++) {
      TileFit.rest(products.at(t), own, numbers)
          .multiplyInPlace(lengths[t])
          .pasteInto(left, area(t, width, height));
    }
    return left;
  }
}
