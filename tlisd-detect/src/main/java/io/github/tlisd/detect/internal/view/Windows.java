package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Splits frames, in shooting order, into the sets that are decomposed together. */
public final class Windows {
  private static final int MOST_FRAMES = 100;
  private static final int LEAST_LONG_WINDOW = 24;

  /** Five tensors of four slices in float. */
  public static final int BYTES_A_PIXEL = 80;

  /** Pixels in a window, which makes 1.5 GiB. */
  private static final int MOST_PIXELS = 20_000_000;

  private Windows() {}

  /** Indices by size, lighting and view; long runs in several windows, of which none is short. */
  public static List<List<Integer>> of(List<Fingerprint> fingerprints) {
    return of(fingerprints, (pixels, frames) -> length(pixels));
  }

  /** Does a job on each of those windows, and gives its results in the order of the frames. */
  public static <T> List<T> map(List<Frame> frames, Function<List<Frame>, List<T>> job) {
    Map<Integer, T> results = new TreeMap<>();
    for (List<Integer> window :
        of(Parallel.map(frames.size(), j -> Fingerprint.of(frames.get(j))))) {
      List<T> own = job.apply(window.stream().map(frames::get).toList());
      IntStream.range(0, window.size()).forEach(k -> results.put(window.get(k), own.get(k)));
    }
    return List.copyOf(results.values());
  }

  /**
   * The same with windows of another length.
   *
   * @param length the most frames in a window, from their pixels and their number
   */
  public static List<List<Integer>> of(List<Fingerprint> all, IntBinaryOperator length) {
    return views(all).stream()
        .flatMap(
            view ->
                ContentDefinedChunks.of(
                    view,
                    length.applyAsInt(all.get(view.get(0)).pixels(), view.size()),
                    k -> Arrays.hashCode(all.get(k).pattern()))
                    .stream())
        .toList();
  }

  /** Indices by size and folder. Neighbouring folders meet only where one has too few frames. */
  public static List<List<Integer>> sets(List<Fingerprint> all, Function<Integer, String> folder) {
    return FolderSets.of(groups(IntStream.range(0, all.size()).boxed().toList(), folder), all)
        .stream()
        .flatMap(set -> groups(set, k -> all.get(k).shape()).values().stream())
        .toList();
  }

  /** Indices by size, lighting and view, however long. */
  public static List<List<Integer>> views(List<Fingerprint> all) {
    return sets(all, k -> "").stream()
        .flatMap(size -> LightingGroups.of(size, all).stream())
        .flatMap(lighting -> InterleavedCameras.apart(lighting, all).stream())
        .flatMap(camera -> betweenMoves(camera, all).stream())
        .toList();
  }

  private static List<List<Integer>> betweenMoves(List<Integer> camera, List<Fingerprint> all) {
    List<Integer> ends = new ArrayList<>(CameraMoves.find(camera.stream().map(all::get).toList()));
    ends.add(camera.size());
    return IntStream.range(0, ends.size())
        .mapToObj(k -> camera.subList(k == 0 ? 0 : ends.get(k - 1), ends.get(k)))
        .toList();
  }

  /** The items by key; the keys, and the items of each, in their old order. */
  public static <T, K> Map<K, List<T>> groups(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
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
