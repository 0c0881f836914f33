package io.github.tlisd.core.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lends the library's own code what frames and masks hold, without a copy. It must only read. */
public final class Contents {
  private static volatile @Nullable Function<Frame, int[]> ofFrame;
  private static volatile @Nullable Function<Mask, BitSet> ofMask;

  private Contents() {}

  /** Called as the class is initialised, and so before any frame exists. */
  public static void registerFrames(Function<Frame, int[]> accessor) {
    ofFrame = accessor;
  }

  public static void registerMasks(Function<Mask, BitSet> accessor) {
    ofMask = accessor;
  }

  public static int[] rgb(Frame frame) {
    return Objects.requireNonNull(ofFrame).apply(frame);
  }

  public static BitSet bits(Mask mask) {
    return Objects.requireNonNull(ofMask).apply(mask);
  }
}
