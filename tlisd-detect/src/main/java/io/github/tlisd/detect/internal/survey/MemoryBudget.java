package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.MemoryLimit;
import io.github.tlisd.detect.SolveSize;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.view.Windows;
import java.util.Optional;

/** How many frames a window can have within the process's memory. */
final class MemoryBudget {
  /** With fewer frames the background suffers, so it is better to refuse. */
  private static final int LEAST_FRAMES = 16;

  private static final long MIB = 1 << 20;

  /** The JVM and the native libraries. */
  private static final long PROCESS = 350 * MIB;

  /** The share of the heap that a collector leaves for what lasts. */
  private static final double LASTING = 0.55;

  /** Pictures that probing decoded are kept up to this size, to save decoding them twice. */
  private static final long MOST_KEPT = 256 * MIB;

  private final long heap;
  private final long total;
  private final boolean reduced;
  private final int size;
  private int shortest = Integer.MAX_VALUE;

  /**
   * The most that Java's heap may take, and the whole process.
   *
   * @param reduced whether large frames are decomposed as a small copy
   * @param size the longest side that a frame can have
   */
  MemoryBudget(long heap, long total, boolean reduced, int size) {
    this.size = size;
    this.heap = heap;
    this.total = total;
    this.reduced = reduced;
  }

  static MemoryBudget ofThisProcess(Pipeline pipeline, int size) {
    return new MemoryBudget(
        Runtime.getRuntime().maxMemory(),
        MemoryLimit.bytes(),
        pipeline.size() == SolveSize.REDUCED,
        size);
  }

  /** For planning where the work does not run. */
  static MemoryBudget unlimited() {
    return new MemoryBudget(Long.MAX_VALUE, Long.MAX_VALUE, false, Integer.MAX_VALUE);
  }

  long keptPixels() {
    return Math.min(MOST_KEPT, Math.min(heap, total / 2) / 16) / Integer.BYTES;
  }

  /** The frames of a window, where that many of that size are to be judged. */
  int windowLength(int pixels, int frames) {
    int usual = Windows.length(pixels);
    boolean finer = Grid.hasFiner(size, pixels);
    double judged = finer ? Grid.finerPixels(pixels) + Grid.USUAL_PIXELS : Grid.pixels(pixels);
    double solved = reduced && !finer ? judged : pixels;
    // Bytes a frame: its pixels, the pictures of its results, and its residual and cues.
    // Specks come after those cues are gone, and take about as much.
    double onHeap = 4.0 * pixels + 16 * solved + 50 * judged;
    double kept = (double) Integer.BYTES * keptPixels();
    double fitting =
        Math.min(
            (LASTING * heap - kept) / onHeap,
            (total - PROCESS - kept / LASTING)
                / (onHeap / LASTING + Windows.BYTES_A_PIXEL * solved));
    Require.that(
        fitting >= Math.min(LEAST_FRAMES, frames),
        "Windows of %d frames do not fit into %s; allow more, or lower the working size",
        Math.min(LEAST_FRAMES, frames),
        limits());
    int length = (int) Math.min(usual, fitting);
    if (length < Math.min(usual, frames)) {
      shortest = Math.min(shortest, length);
    }
    return length;
  }

  /** Says so if a window was cut short. */
  Optional<String> warning() {
    return shortest == Integer.MAX_VALUE
        ? Optional.empty()
        : Optional.of(
            "Windows were cut to "
                + shortest
                + " frames to fit into "
                + limits()
                + ", so results may differ from those with more");
  }

  private String limits() {
    return total / MIB + " MiB of memory with a heap of " + heap / MIB + " MiB";
  }
}
