package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Table;
import io.github.tlisd.io.internal.results.Verdicts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Stream;

/** What a run found, read back from its journal one neighbourhood at a time. */
public final class Findings {
  /** A finished unit: its entry in the journal, and its view. */
  record Unit(String key, String view) {}

  private record Neighbourhood(List<Unit> units, int eventsBefore) {}

  private final Journal journal;
  private final Verdicts verdicts;
  private final Duration eventGap;
  private final List<Neighbourhood> neighbourhoods = new ArrayList<>();
  private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
  private final SortedSet<String> unknownNames;
  private int events;
  private int otherFiles;

  public Findings(Journal journal, Verdicts verdicts, Duration eventGap) {
    this.journal = journal;
    this.verdicts = verdicts;
    this.eventGap = eventGap;
    unknownNames = verdicts.names();
  }

  void add(List<Unit> units, int others) {
    neighbourhoods.add(new Neighbourhood(units, events));
    Events found = read(neighbourhoods.size() - 1);
    for (FrameRow row : found.rows()) {
      counts.merge(row.frame().status(), 1, Integer::sum);
      if (!unknownNames.isEmpty()) {
        unknownNames.remove(Table.nameKey(row.detected().file()));
      }
    }
    events += found.events().size();
    otherFiles += others;
  }

  FrameRecord reviewed(FrameRecord detected) {
    return verdicts.applyTo(detected).frame();
  }

  public int count(Status status) {
    return counts.getOrDefault(status, 0);
  }

  public int otherFiles() {
    return otherFiles;
  }

  public Optional<String> unknownVerdicts() {
    return Verdicts.unknown(unknownNames);
  }

  public Stream<FrameRow> rows() {
    return Streams.concat(neighbourhoods.size(), k -> read(k).rows());
  }

  public Stream<Event> events() {
    return Streams.concat(neighbourhoods.size(), k -> read(k).events());
  }

  private Events read(int index) {
    Map<FrameRecord, String> views = new HashMap<>();
    for (Unit unit : neighbourhoods.get(index).units) {
      journal.recall(unit.key).records().forEach(record -> views.put(record, unit.view));
    }
    return Events.of(views, verdicts, eventGap, neighbourhoods.get(index).eventsBefore);
  }
}
