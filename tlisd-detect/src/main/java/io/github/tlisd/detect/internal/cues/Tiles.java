package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.Plane;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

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

  /** A tile is fitted by this many of the most similar. Many more could draw anything. */
  private static final int TERMS = 8;

  /** Keeps a fit from cancelling large terms against each other. */
  private static final double RIDGE = 0.05;

  /** About the length of a tile of noise, which must not be magnified. */
  private static final float FAINT = 0.05f;

  static Tiles of(Plane plane) {
    int count = Parallel.pieces(plane.width(), SIDE) * Parallel.pieces(plane.height(), SIDE);
    List<Plane> shapes =
        IntStream.range(0, count)
            .mapToObj(t -> plane.crop(area(t, plane.width(), plane.height())))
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
  Plane unexplainedBy(List<Tiles> others) {
    var left = new Plane(width, height);
    for (int t = 0; t < shapes.size(); t++) {
      int tile = t;
      Plane rest =
          lessItsFit(shapes.get(t), others.stream().map(other -> other.shapes.get(tile)).toList())
              .multiplyInPlace(lengths[t]);
      rest.pasteInto(left, area(t, width, height));
    }
    return left;
  }

  private static Plane lessItsFit(Plane own, List<Plane> others) {
    double[] likeness = others.stream().mapToDouble(other -> own.dot(other)).toArray();
    int[] best =
        IntStream.range(0, likeness.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -likeness[k]))
            .limit(TERMS)
            .mapToInt(k -> k)
            .toArray();
    double[][] gram = new double[best.length][best.length];
    double[] right = new double[best.length];
    for (int a = 0; a < best.length; a++) {
      right[a] = likeness[best[a]];
      for (int b = 0; b <= a; b++) {
        gram[a][b] = others.get(best[a]).dot(others.get(best[b])) + (a == b ? RIDGE : 0);
        gram[b][a] = gram[a][b];
      }
    }
    double[] amounts =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(gram))
            .getSolver()
            .solve(new ArrayRealVector(right, false))
            .toArray();
    Plane rest = own.copy();
    for (int a = 0; a < best.length; a++) {
      rest.addInPlace((float) -amounts[a], others.get(best[a]));
    }
    return rest;
  }
}
