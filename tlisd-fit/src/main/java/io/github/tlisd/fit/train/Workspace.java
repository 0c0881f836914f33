package io.github.tlisd.fit.train;

import io.github.tlisd.core.internal.Parallel;
import java.nio.FloatBuffer;
import org.bytedeco.javacpp.FloatPointer;

/** Native memory for one example at a time. Reusing it keeps a fit within the processor's cache. */
final class Workspace {
  private static final int LEAST_FLOATS = 1 << 20;

  /** Floats in a cache line. */
  private static final int LINE = 16;

  private FloatPointer start = new FloatPointer(LEAST_FLOATS);
  private FloatBuffer values = start.asBuffer();
  private int used;

  /** Gives up every stack. */
  void clear() {
    used = 0;
  }

  /** With undefined contents. */
  PlaneStack stack(int width, int height, int count) {
    int length = LINE * Parallel.pieces((long) width * height * count, LINE);
    if (used + length > values.capacity()) {
      // Earlier stacks hold on to the old memory, which is freed when they are collected.
      start = new FloatPointer(2L * (used + length));
      values = start.asBuffer();
    }
    used += length;
    return new PlaneStack(start, values, used - length, width, height, count);
  }

  PlaneStack stack(PlaneStack like, int count) {
    return stack(like.width(), like.height(), count);
  }
}
