package io.github.tlisd.io.internal.report;

import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.verdicts.Piles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a mark can change on the page: each frame's verdict, event and pile. */
public final class FrameStates {
  private final StringBuilder marks = new StringBuilder();
  private final List<Integer> events = new ArrayList<>();
  private final Piles piles = new Piles();

  /** Takes the rows in their order. */
  public void add(FrameRow row) {
    marks.append(row.verdict() == null ? '-' : row.verdict() ? 'y' : 'n');
    events.add(row.event());
    piles.add(
        row.detected().file(),
        Integer.toString(row.original().camera()),
        row.detected().status(),
        row.event());
  }

  /** For JSON. Marks and piles are a letter a frame. */
  public Map<String, Object> fields() {
    var letters = new StringBuilder();
    IntStream.range(0, events.size())
        .forEach(row -> letters.append(piles.of(row).folder().charAt(0)));
    return new TreeMap<>(
        Map.of("marks", marks.toString(), "events", events, "piles", letters.toString()));
  }
}
