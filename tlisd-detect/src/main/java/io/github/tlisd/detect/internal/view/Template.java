package io.github.tlisd.detect.internal.view;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.image.internal.Warp;
import io.github.tlisd.image.internal.WeightedBlur;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** A view's detail at one scale, sampled on a lattice, against which a frame's motion is fitted. */
final class Template {
  /** Lattice points: enough to place a frame to a twentieth of a pixel. */
  private static final int POINTS = 3000;

  /** A third of them find the whole pixel. */
  private static final int SEARCH_STRIDE = 3;

  private static final int STEPS = 6;

  /** Contrast below about 1% is noise, and is not raised with the rest. */
  private static final float FAINT = 1e-4f;

  /** The picture is cut into this many tiles a side, which vote on a motion. */
  private static final int TILES = 3;

  private final int step;
  private final Plane weights;
  private final WeightedBlur surroundings;
  private final int[] columns;
  private final int[] rows;
  private final float[] expected;

  /** For each point, how its value changes with a shift right, a shift down and a turn. */
  private final float[][] slopes;

  Template(Plane logLuma, RegionOfInterest roi, int step) {
    this.step = step;
    weights = roi.weights().shrunk(step);
    surroundings = new WeightedBlur(weights, 3);
    Plane detail = detail(logLuma.shrunk(step));
    int width = detail.width();
    int stride = Math.max(1, (int) Math.round(Math.sqrt((double) detail.values().length / POINTS)));
    boolean[] clear = BitMask.above(weights, 0.99f).erode(2).bits();
    IntStream.Builder lattice = IntStream.builder();
    for (int y = 2; y < detail.height() - 2; y += stride) {
      for (int x = 2 + y / stride % stride; x < width - 2; x += stride) {
        lattice.add(y * width + x);
      }
    }
    int[] places = lattice.build().filter(at -> clear[at]).toArray();
    columns = Arrays.stream(places).map(at -> at % width).toArray();
    rows = Arrays.stream(places).map(at -> at / width).toArray();
    expected = new float[places.length];
    slopes = new float[3][places.length];
    float[] values = detail.values();
    for (int k = 0; k < places.length; k++) {
      expected[k] = values[places[k]];
      slopes[0][k] = (values[places[k] + 1] - values[places[k] - 1]) / 2;
      slopes[1][k] = (values[places[k] + width] - values[places[k] - width]) / 2;
      slopes[2][k] =
          slopes[1][k] * (columns[k] - (width - 1) / 2f)
              - slopes[0][k] * (rows[k] - (detail.height() - 1) / 2f);
    }
  }

  /** How many working pixels make one of this scale. */
  int step() {
    return step;
  }

  /** Band-passed and of even contrast, so that neither light nor a few bright edges lead. */
  Plane detail(Plane small) {
    Plane band = small.blur(0.8).addInPlace(-1, surroundings.of(small)).multiplyInPlace(weights);
    return band.divideInPlace(band.times(band).blur(6).addInPlace(FAINT).sqrtInPlace());
  }

  double correlation(Plane detail, RigidMotion motion) {
    return correlation(sample(detail, motion), k -> true);
  }

  /** The best of all whole shifts up to a reach, at each angle. */
  RigidMotion search(Plane detail, int reach, float... angles) {
    RigidMotion best = RigidMotion.NONE;
    double highest = 0;
    int width = detail.width();
    for (float angle : angles) {
      Warp warp = new RigidMotion(0, 0, angle).warp(width, detail.height());
      int side = 2 * reach + 1;
      var sums = new Plane(side, side);
      Plane patch = sums.blank();
      for (int k = 0; k < expected.length; k += SEARCH_STRIDE) {
        int corner =
            (Math.round(warp.sourceY(columns[k], rows[k])) - reach) * width
                + Math.round(warp.sourceX(columns[k], rows[k]))
                - reach;
        sums.addInPlace(expected[k], copyInto(detail, corner, patch));
      }
      for (int i = 0; i < side * side; i++) {
        if (sums.values()[i] > highest) {
          highest = sums.values()[i];
          int down = i / side - reach;
          best = new RigidMotion(i % side - reach, down, angle);
        }
      }
    }
    return best;
  }

  /** Rows run on into the next, which does no harm; those beyond the plane are zero. */
  private static Plane copyInto(Plane plane, int corner, Plane patch) {
    int side = patch.width();
    for (int y = 0; y < side; y++) {
      int at = corner + y * plane.width();
      if (at >= 0 && at + side <= plane.values().length) {
        System.arraycopy(plane.values(), at, patch.values(), y * side, side);
      } else {
        Arrays.fill(patch.values(), y * side, (y + 1) * side, 0);
      }
    }
    return patch;
  }

  /** Lucas and Kanade's steps, with Cauchy weights so that an animal does not pull the fit. */
  RigidMotion refine(Plane detail, RigidMotion start) {
    RigidMotion motion = start;
    for (int round = 0; round < STEPS; round++) {
      float[] seen = sample(detail, motion);
      double[][] normal = {{1e-3, 0, 0}, {0, 1e-3, 0}, {0, 0, 1}};
      double[] right = new double[3];
      for (int k = 0; k < seen.length; k++) {
        float error = expected[k] - seen[k];
        float weight = 1 / (1 + error * error);
        for (int a = 0; a < 3; a++) {
          right[a] += weight * slopes[a][k] * error;
          for (int b = 0; b < 3; b++) {
            normal[a][b] += weight * slopes[a][k] * slopes[b][k];
          }
        }
      }
      double[] change =
          new LUDecomposition(MatrixUtils.createRealMatrix(normal), 0)
              .getSolver()
              .solve(new ArrayRealVector(right))
              .toArray();
      var more = new RigidMotion((float) change[0], (float) change[1], (float) change[2]);
      motion =
          new RigidMotion(
              motion.x() + more.x(), motion.y() + more.y(), motion.angle() + more.angle());
      if (more.reach(detail.width(), detail.height()) < 0.03) {
        break;
      }
    }
    return motion;
  }

  /**
   * Whether most of the picture fits the motion better than no motion. An animal moves only a part.
   */
  boolean mostTilesAgree(Plane detail, RigidMotion motion) {
    float[] moved = sample(detail, motion);
    float[] still = sample(detail, RigidMotion.NONE);
    int votes = 0;
    int against = 0;
    for (int tile = 0; tile < TILES * TILES; tile++) {
      int own = tile;
      IntPredicate inside =
          k ->
              rows[k] * TILES / detail.height() * TILES + columns[k] * TILES / detail.width()
                  == own;
      double after = correlation(moved, inside);
      double before = correlation(still, inside);
      if (Math.max(after, before) > 0.25) {
        votes += after > before ? 1 : 0;
        against += after > before ? 0 : 1;
      }
    }
    return votes >= TILES && votes >= 2 * against;
  }

  private float[] sample(Plane detail, RigidMotion motion) {
    Warp warp = motion.warp(detail.width(), detail.height());
    float[] seen = new float[expected.length];
    for (int k = 0; k < seen.length; k++) {
      seen[k] = detail.at(warp.sourceX(columns[k], rows[k]), warp.sourceY(columns[k], rows[k]));
    }
    return seen;
  }

  private double correlation(float[] seen, IntPredicate counted) {
    double cross = 0;
    double seenPower = 1e-6;
    double expectedPower = 1e-6;
    for (int k = 0; k < seen.length; k++) {
      if (counted.test(k)) {
        cross += seen[k] * expected[k];
        seenPower += seen[k] * seen[k];
        expectedPower += expected[k] * expected[k];
      }
    }
    return cross / Math.sqrt(seenPower * expectedPower);
  }
}
