package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.occasion.Stay;
import io.github.tlisd.image.internal.Plane;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A low-rank background for each tile of a window, in which a frame has no say: the ridge
 * regression of its tile on the same tile of other occasions. L cannot give that, since it takes in
 * a share of whatever is small and faint.
 *
 * <p>With P = (G + ridge)⁻¹ for the Gram matrix G of the tiles X, what the others leave of the
 * frames in a set B is (P_BB)⁻¹ (P X)_B. So one inverse serves every frame.
 */
final class LocalBackground {
  /** Light changes by rows in a landscape. Smaller tiles would begin to fit a speck by chance. */
  private static final Dimension TILE = new Dimension(64, 32);

  /** Against tiles whose root mean square is 1. */
  static final double RIDGE = 0.2;

  /** Less than any real tile's root mean square, for those that are blank. */
  static final float FAINT = 1e-4f;

  private final List<Plane> frames;
  private final List<Stay> stays;
  private final List<Plane> sudden;
  private final List<Plane> lasting;
  private final List<RealMatrix> likeness;

  /** Of planes without a level, such as the fine detail of at least three frames. */
  LocalBackground(List<Plane> frames, List<Stay> stays) {
    this.frames = frames;
    this.stays = stays;
    sudden = frames.stream().map(Plane::blank).toList();
    lasting = frames.stream().map(Plane::blank).toList();
    likeness = Parallel.map(across() * down(), this::fit);
  }

  /** What the other occasions leave of frame j. */
  Plane sudden(int j) {
    return sudden.get(j);
  }

  /** What those leave that are too far off to show the same resting animal. */
  Plane lasting(int j) {
    return lasting.get(j);
  }

  /** The frames beyond its stay which look most like frame j around a pixel. */
  List<Integer> mostLike(int j, int x, int y, int count) {
    int column = x * across() / frames.get(0).width();
    int row = y * down() / frames.get(0).height();
    RealMatrix gram = likeness.get(row * across() + column);
    return IntStream.range(0, frames.size())
        .filter(k -> !stays.get(j).longest().contains(k))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -gram.getEntry(j, k)))
        .limit(count)
        .toList();
  }

  private int across() {
    return Parallel.pieces(frames.get(0).width(), TILE.width);
  }

  private int down() {
    return Parallel.pieces(frames.get(0).height(), TILE.height);
  }

  /** Tiles are about equal, since a sliver at the edge would be fitted exactly. */
  private Rectangle area(int tile) {
    int width = frames.get(0).width();
    int height = frames.get(0).height();
    int column = tile % across();
    int row = tile / across();
    var area = new Rectangle(column * width / across(), row * height / down(), 0, 0);
    area.add((column + 1) * width / across(), (row + 1) * height / down());
    return area;
  }

  /** Fills in what is left of one tile of every frame, and gives its Gram matrix. */
  private RealMatrix fit(int tile) {
    Rectangle area = area(tile);
    List<Plane> shapes = frames.stream().map(frame -> frame.crop(area)).toList();
    int count = shapes.size();
    int pixels = area.width * area.height;
    float[] sizes = new float[count];
    RealMatrix gram = new Array2DRowRealMatrix(count, count);
    for (int a = 0; a < count; a++) {
      sizes[a] = (float) Math.sqrt(shapes.get(a).dot(shapes.get(a)) / pixels) + FAINT;
      shapes.get(a).multiplyInPlace(1 / sizes[a]);
      for (int b = 0; b <= a; b++) {
        gram.setEntry(a, b, shapes.get(a).dot(shapes.get(b)) / pixels + (a == b ? RIDGE : 0));
        gram.setEntry(b, a, gram.getEntry(a, b));
      }
    }
    RealMatrix inverse = solver(gram).getInverse();
    List<Plane> whitened =
        IntStream.range(0, count).mapToObj(j -> mix(shapes, inverse.getRow(j))).toList();
    for (int j = 0; j < count; j++) {
      left(j, stays.get(j).occasion(), inverse, whitened)
          .multiplyInPlace(sizes[j])
          .pasteInto(sudden.get(j), area);
      left(j, stays.get(j).longest(), inverse, whitened)
          .multiplyInPlace(sizes[j])
          .pasteInto(lasting.get(j), area);
    }
    return gram;
  }

  private static Plane left(int j, Stay.Span without, RealMatrix inverse, List<Plane> whitened) {
    int last = without.end() - 1;
    var unit = new ArrayRealVector(without.count());
    unit.setEntry(j - without.first(), 1);
    return mix(
        whitened.subList(without.first(), without.end()),
        solver(inverse.getSubMatrix(without.first(), last, without.first(), last))
            .solve(unit)
            .toArray());
  }

  /** An inverse is symmetric only to within its rounding. */
  private static DecompositionSolver solver(RealMatrix symmetric) {
    return new CholeskyDecomposition(symmetric, Double.POSITIVE_INFINITY, 0).getSolver();
  }

  private static Plane mix(List<Plane> planes, double[] amounts) {
    float[] factors = new float[amounts.length];
    for (int k = 0; k < factors.length; k++) {
      factors[k] = (float) amounts[k];
    }
    return planes.get(0).blank().addInPlace(factors, planes);
  }
}
