package io.github.tlisd.io.internal.verdicts;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.internal.Storage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The pile of each frame that has no verdict. The report and the sorting both go by this. */
public final class Piles {
  private record Source(String folder, String camera) {}

  private final List<Pile> piles = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  /** The last row of each event so far. */
  private final Map<Integer, Integer> latest = new HashMap<>();

  /** Takes the rows of frames.csv in their order. An event of 0 is none. */
  public void add(String file, String camera, Status detected, int event) {
    int row = piles.size();
    var source = new Source(Storage.folderOf(file), camera);
    // A run of rows shares one.
    sources.add(row > 0 && sources.get(row - 1).equals(source) ? sources.get(row - 1) : source);
    piles.add(
        detected == Status.OBJECT
            ? Pile.OBJECT
            : detected == Status.EMPTY ? Pile.EMPTY : Pile.CHECK);
    Integer before = event == 0 ? null : latest.put(event, row);
    if (before != null) {
      checkBetween(before, row);
    }
  }

  /** Once all rows are added. */
  public Pile of(int row) {
    return piles.get(row);
  }

  /** An animal that was there before and after may have been missed in between. */
  private void checkBetween(int first, int last) {
    for (int row = first + 1; row < last; row++) {
      if (sources.get(row).equals(sources.get(first))
          || sources.get(row).equals(sources.get(last))) {
        piles.set(row, piles.get(row).earlierOf(Pile.CHECK));
      }
    }
  }
}
