package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.io.internal.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Runs of folders that are planned together, so that a few photos in one can be judged with those
 * of the next. They follow from the listing alone, and are of a bounded size.
 */
public final class Neighbourhoods {
  /** A folder with this many files has enough of its own. */
  private static final int LARGE = 50;

  /** Files after its first folder from which a run ends with its branch of the tree. */
  private static final int ENOUGH = 2000;

  /** And from which it ends anywhere. */
  private static final int MOST = 8000;

  private Neighbourhoods() {}

  public static List<List<Folder>> of(List<Folder> folders) {
    return of(folders, Folder::name, folder -> folder.files().size());
  }

  public static <T> List<List<T>> of(
      List<T> folders, Function<T, String> name, ToIntFunction<T> files) {
    List<List<T>> runs = new ArrayList<>();
    int left = folders.stream().mapToInt(files).sum();
    int gathered = 0;
    for (int k = 0; k < folders.size(); k++) {
      T folder = folders.get(k);
      T before = folders.get(Math.max(0, k - 1));
      boolean large = files.applyAsInt(folder) >= LARGE;
      boolean afterLarge = files.applyAsInt(before) >= LARGE;
      boolean sibling =
          Storage.folderOf(name.apply(folder)).equals(Storage.folderOf(name.apply(before)));
      // A small folder is never parted from a large one before it, from which it may have spilt.
      boolean full = gathered >= (sibling ? MOST : ENOUGH) && left >= LARGE;
      if (k == 0 || (afterLarge ? large : full)) {
        runs.add(new ArrayList<>());
        gathered = 0;
      } else {
        gathered += files.applyAsInt(folder);
      }
      runs.get(runs.size() - 1).add(folder);
      left -= files.applyAsInt(folder);
    }
    return runs;
  }
}
