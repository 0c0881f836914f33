package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Table;
import io.github.tlisd.io.internal.results.Verdicts;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Where an original goes. Of two piles that a file's frames ask for, it gets the earlier. */
public enum Pile {
  OBJECT,
  CHECK,
  EMPTY;

  public String folder() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The pile of each file in frames.csv, by its {@link Table#nameKey}. */
  public static Map<String, Pile> ofFiles(List<Table.Row> rows, Verdicts verdicts) {
    BitSet inEvent = withinEvents(rows);
    Map<String, Pile> piles = new HashMap<>();
    for (int k = 0; k < rows.size(); k++) {
      Table.Row row = rows.get(k);
      Pile detected = of(FrameRow.detectedLabel(row).toLowerCase(Locale.ROOT), inEvent.get(k));
      int number = row.get("frame_number").isEmpty() ? -1 : (int) row.number("frame_number");
      piles.merge(
          Table.nameKey(row.get("file")),
          verdicts.of(row.get("file"), number).map(yes -> yes ? OBJECT : EMPTY).orElse(detected),
          BinaryOperator.minBy(Comparator.naturalOrder()));
    }
    return piles;
  }

  private static Pile of(String status, boolean inEvent) {
    if (status.equals(Status.OBJECT.label())) {
      return OBJECT;
    }
    return status.equals(Status.EMPTY.label()) && !inEvent ? EMPTY : CHECK;
  }

  /** The photos that lie between two frames of an event, in the folder of either. */
  private static BitSet withinEvents(List<Table.Row> rows) {
    var within = new BitSet();
    Map<String, Integer> latest = new HashMap<>();
    for (int k = 0; k < rows.size(); k++) {
      Integer before =
          rows.get(k).get("event").isEmpty() ? null : latest.put(rows.get(k).get("event"), k);
      for (int between = before == null ? k : before + 1; between < k; between++) {
        String folder = folderOf(rows.get(between));
        if (folder.equals(folderOf(rows.get(k)))
            || (before != null && folder.equals(folderOf(rows.get(before))))) {
          within.set(between);
        }
      }
    }
    return within;
  }

  private static String folderOf(Table.Row row) {
    return Storage.folderOf(row.get("file"));
  }
}
