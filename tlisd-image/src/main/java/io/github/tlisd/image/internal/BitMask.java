package io.github.tlisd.image.internal;

import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Contents;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A set of pixels, with binary morphology. Beyond its frame a shape neither grows nor erodes. */
public record BitMask(boolean[] bits, int width, int height) {
  // To search rows with Arrays.mismatch, which takes many pixels at a time.
  private static final boolean[] CLEAR = new boolean[1024];
  private static final boolean[] SET = new BitMask(1024, 1).not().bits;

  public BitMask(int width, int height) {
    this(new boolean[width * height], width, height);
  }

  public static BitMask above(Plane values, Plane thresholds) {
    float[] x = values.values();
    float[] limits = thresholds.values();
    boolean[] bits = new boolean[x.length];
    for (int i = 0; i < x.length; i++) {
      bits[i] = x[i] > limits[i];
    }
    return new BitMask(bits, values.width(), values.height());
  }

  public static BitMask above(Plane values, float threshold) {
    float[] x = values.values();
    boolean[] bits = new boolean[x.length];
    for (int i = 0; i < x.length; i++) {
      bits[i] = x[i] > threshold;
    }
    return new BitMask(bits, values.width(), values.height());
  }

  public static BitMask of(Mask mask) {
    var result = new BitMask(mask.width(), mask.height());
    BitSet set = Contents.of(mask);
    for (int start = set.nextSetBit(0); start >= 0; ) {
      int end = set.nextClearBit(start);
      Arrays.fill(result.bits, start, end, true);
      start = set.nextSetBit(end);
    }
    return result;
  }

  public boolean isEmpty() {
    return IntStream.range(0, height).allMatch(y -> next(y, 0, true) == width);
  }

  public Mask toMask() {
    Mask mask = Mask.empty(width, height);
    forEachRun(Contents.of(mask)::set);
    return mask;
  }

  public Plane toPlane() {
    var plane = new Plane(width, height);
    forEachRun((start, end) -> Arrays.fill(plane.values(), start, end, 1));
    return plane;
  }

  /** Takes the index of a run's first pixel, and that behind its last. */
  private interface RunConsumer {
    void accept(int start, int end);
  }

  private void forEachRun(RunConsumer action) {
    for (int y = 0; y < height; y++) {
      for (int start = next(y, 0, true); start < width; ) {
        int end = next(y, start, false);
        action.accept(y * width + start, y * width + end);
        start = next(y, end, true);
      }
    }
  }

  public BitMask not() {
    boolean[] result = new boolean[bits.length];
    for (int i = 0; i < bits.length; i++) {
      result[i] = bits[i] ^ true;
    }
    return new BitMask(result, width, height);
  }

  public BitMask and(BitMask other) {
    boolean[] result = other.bits.clone();
    for (int i = 0; i < bits.length; i++) {
      result[i] &= bits[i];
    }
    return new BitMask(result, width, height);
  }

  public BitMask or(BitMask other) {
    return not().and(other.not()).not();
  }

  public BitMask crop(Rectangle area) {
    var result = new BitMask(area.width, area.height);
    for (int y = 0; y < area.height; y++) {
      System.arraycopy(
          bits, (area.y + y) * width + area.x, result.bits, y * area.width, area.width);
    }
    return result;
  }

  /** Grown by a disc. */
  public BitMask grow(int radius) {
    int[] reach = new int[2 * radius + 1];
    Arrays.setAll(
        reach, k -> (int) Math.sqrt((radius + 0.5) * (radius + 0.5) - (k - radius) * (k - radius)));
    var result = new BitMask(width, height);
    for (int y = 0; y < height; y++) {
      for (int start = next(y, 0, true); start < width; ) {
        int end = next(y, start, false);
        for (int row = Math.max(0, y - radius); row <= Math.min(height - 1, y + radius); row++) {
          int extra = reach[row - y + radius];
          Arrays.fill(
              result.bits,
              row * width + Math.max(0, start - extra),
              row * width + Math.min(width, end + extra),
              true);
        }
        start = next(y, end, true);
      }
    }
    return result;
  }

  public BitMask erode(int radius) {
    return not().grow(radius).not();
  }

  /** The pixels that most of the square around them shares: a median filter. */
  public BitMask majority(int radius) {
    var result = new BitMask(width, height);
    // Column sums, with the border columns repeated on both sides.
    int[] columns = new int[width + 2 * radius];
    for (int y = 0; y < height; y++) {
      Arrays.fill(columns, 0);
      for (int k = -radius; k <= radius; k++) {
        countRow(Math.max(0, Math.min(height - 1, y + k)), columns, radius);
      }
      Arrays.fill(columns, 0, radius, columns[radius]);
      Arrays.fill(columns, radius + width, columns.length, columns[radius + width - 1]);
      result.voteRow(y, columns, 2 * radius + 1);
    }
    return result;
  }

  private void countRow(int y, int[] columns, int offset) {
    for (int x = 0; x < width; x++) {
      columns[offset + x] += bits[y * width + x] ? 1 : 0;
    }
  }

  private void voteRow(int y, int[] columns, int side) {
    int count = 0;
    for (int x = 0; x < columns.length; x++) {
      count += columns[x] - (x >= side ? columns[x - side] : 0);
      if (x >= side - 1) {
        bits[y * width + x - side + 1] = 2 * count > side * side;
      }
    }
  }

  /** The connected parts; {@code diagonal} says whether touching corners connects. */
  public List<Region> regions(boolean diagonal) {
    var left = new BitMask(bits.clone(), width, height);
    List<Region> regions = new ArrayList<>();
    for (int y = 0; y < height; y++) {
      for (int x = left.next(y, 0, true); x < width; x = left.next(y, x, true)) {
        regions.add(left.takeRegion(x, y, diagonal ? 1 : 0));
      }
    }
    return regions;
  }

  private Region takeRegion(int x, int y, int slack) {
    List<Region.Run> runs = new ArrayList<>(List.of(takeRun(x, y)));
    for (int done = 0; done < runs.size(); done++) {
      Region.Run run = runs.get(done);
      for (int row = run.y() - 1; row <= run.y() + 1; row += 2) {
        int end = row < 0 || row >= height ? 0 : Math.min(width, run.end() + slack);
        for (int column = Math.max(0, run.start() - slack); column < end; column++) {
          if (bits[row * width + column]) {
            runs.add(takeRun(column, row));
          }
        }
      }
    }
    return Region.of(runs);
  }

  private Region.Run takeRun(int x, int y) {
    int start = x;
    while (start > 0 && bits[y * width + start - 1]) {
      start--;
    }
    int end = next(y, x, false);
    Arrays.fill(bits, y * width + start, y * width + end, false);
    return new Region.Run(y, start, end);
  }

  /** The first column from x on with that value, or the width. */
  private int next(int y, int x, boolean value) {
    boolean[] others = value ? CLEAR : SET;
    for (int at = x; at < width; at += others.length) {
      int count = Math.min(others.length, width - at);
      int offset = Arrays.mismatch(bits, y * width + at, y * width + at + count, others, 0, count);
      if (offset >= 0) {
        return at + offset;
      }
    }
    return width;
  }
}
