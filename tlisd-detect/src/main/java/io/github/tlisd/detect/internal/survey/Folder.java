package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.view.ContentDefinedChunks;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.ResultFiles;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A folder of the input.
 *
 * @param files in natural order, without litter
 * @param litter the number of files that systems and cameras left there for themselves
 * @param failure why it could not be listed
 */
public record Folder(String name, List<String> files, int litter, @Nullable String failure)
    implements Serializable {

  /** The most files probed in one task. */
  private static final int BATCH = 96;

  public static Folder of(List<String> files) {
    return new Folder("", files, 0, null);
  }

  /** Every folder with files in it, once, in natural order; without litter and earlier results. */
  public static List<Folder> under(Storage storage) {
    return under(storage, folder -> folder);
  }

  /** The same, each turned into something smaller as soon as it is listed. */
  public static <T> List<T> under(Storage storage, Function<Folder, T> keep) {
    SortedMap<String, T> folders = new TreeMap<>(ShootingOrder.NATURAL);
    Set<String> seen = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(""));
    while (!waiting.isEmpty()) {
      String name = waiting.removeFirst();
      try {
        if (seen.add(storage.identity(name))) {
          Storage.Listing listing = storage.list(name);
          boolean results = listing.folders().contains(Storage.child(name, Journal.FOLDER));
          List<String> all =
              listing.files().stream()
                  .filter(file -> !results || !ResultFiles.TABLES.contains(Storage.lastName(file)))
                  .toList();
          List<String> files = withoutLitter(all);
          if (!all.isEmpty()) {
            folders.put(name, keep.apply(new Folder(name, files, all.size() - files.size(), null)));
          }
          withoutLitter(listing.folders()).stream()
              .filter(
                  child ->
                      !results || !ResultFiles.PICTURE_FOLDERS.contains(Storage.lastName(child)))
              .forEach(waiting::add);
        }
      } catch (IOException e) {
        Require.that(!name.isEmpty(), "Cannot list the input folder: %s", FileErrors.reason(e));
        folders.put(
            name,
            keep.apply(
                new Folder(
                    name, List.of(), 0, "the folder cannot be listed: " + FileErrors.reason(e))));
      }
    }
    return List.copyOf(folders.values());
  }

  /**
   * Its files in pieces for probing; at least one, of which the first has its litter and failure.
   */
  public List<Folder> batches() {
    List<List<String>> runs = ContentDefinedChunks.of(files, BATCH, String::hashCode);
    return IntStream.range(0, runs.size())
        .mapToObj(k -> new Folder(name, runs.get(k), k == 0 ? litter : 0, k == 0 ? failure : null))
        .toList();
  }

  private static List<String> withoutLitter(List<String> names) {
    return names.stream()
        .filter(
            name -> !MediaFiles.isLitter(name) && !Storage.lastName(name).equals(Journal.FOLDER))
        .sorted(ShootingOrder.NATURAL)
        .toList();
  }
}
