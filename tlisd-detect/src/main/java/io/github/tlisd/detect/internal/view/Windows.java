package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.internal.Parallel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Splits frames, in shooting order, into the sets that are decomposed together. */
public final class Windows {
  private static final int MOST_FRAMES = 100;
  private static final int LEAST_LONG_WINDOW = 24;

  /** Five tensors of four slices in float. */
  private static final int BYTES_A_PIXEL = 80;

  /** Pixels in a window, which makes 1.5 GiB. */
  private static final int MOST_PIXELS = 20_000_000;

  private Windows() {}

  /** Indices by size, lighting and view; long runs in equal windows, so that none is short. */
  public static List<List<Integer>> of(List<Fingerprint> fingerprints) {
    Map<List<Integer>, List<Integer>> sizes = new LinkedHashMap<>();
    for (int i = 0; i < fingerprints.size(); i++) {
      Fingerprint fingerprint = fingerprints.get(i);
      sizes
          .computeIfAbsent(
              List.of(fingerprint.photoWidth(), fingerprint.photoHeight(), fingerprint.pixels()),
              key -> new ArrayList<>())
          .add(i);
    }
    List<List<Integer>> windows = new ArrayList<>();
    for (List<Integer> kind :
        sizes.values().stream()
            .flatMap(size -> LightingGroups.of(size, fingerprints).stream())
            .toList()) {
      List<Integer> ends =
          new ArrayList<>(CameraMoves.find(kind.stream().map(fingerprints::get).toList()));
      ends.add(kind.size());
      int start = 0;
      for (int end : ends) {
        windows.addAll(
            evenly(kind.subList(start, end), length(fingerprints.get(kind.get(0)).pixels())));
        start = end;
      }
    }
    return windows;
  }

  /** The most frames of that many pixels in a window. */
  public static int length(int pixels) {
    return Math.max(LEAST_LONG_WINDOW, Math.min(MOST_FRAMES, MOST_PIXELS / pixels));
  }

  public static long offHeapBytes(int frames, int size) {
    long pixels = (long) size * size;
    return BYTES_A_PIXEL
        * Math.min(frames * pixels, Math.max(MOST_PIXELS, LEAST_LONG_WINDOW * pixels));
  }

  public static <T> List<List<T>> evenly(List<T> items, int most) {
    long count = Parallel.pieces(items.size(), most);
    return IntStream.range(0, (int) count)
        .mapToObj(
            k ->
                List.copyOf(
                    items.subList(
                        (int) ((long) k * items.size() / count),
                        (int) ((k + 1L) * items.size() / count))))
        .toList();
  }

  /** At most that many items, evenly spread. */
  public static <T> List<T> sample(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(k -> items.get((int) ((long) k * items.size() / count)))
        .toList();
  }
}
