package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.events.Clip;
import io.github.tlisd.detect.internal.events.EventGap;
import io.github.tlisd.detect.internal.events.EventNumbers;
import io.github.tlisd.detect.internal.events.Photo;
import io.github.tlisd.detect.internal.events.Timelines;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Table;
import io.github.tlisd.io.internal.results.Verdicts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a run found, read back from its journal one neighbourhood at a time. */
public final class Findings {
  /**
   * A finished neighbourhood.
   *
   * @param units their entries in the journal
   * @param events of each row
   */
  private record Neighbourhood(List<String> units, int[] events) {}

  private final Journal journal;
  private final Verdicts verdicts;
  private final Timelines timelines;
  private final EventNumbers numbers;
  private final List<Neighbourhood> neighbourhoods = new ArrayList<>();
  private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
  private final SortedSet<String> unknownNames;

  /** For the events that go on beyond their neighbourhood, the last that they reach. */
  private final Map<Integer, Integer> lastReached = new HashMap<>();

  private int otherFiles;

  public Findings(Journal journal, Verdicts verdicts, EventGap eventGap) {
    this.journal = journal;
    this.verdicts = verdicts;
    timelines = new Timelines(eventGap);
    numbers = new EventNumbers(eventGap);
    unknownNames = verdicts.names();
  }

  void add(List<String> units, List<Photo> photos, List<Clip> clips, int others) {
    List<FrameRecord> frames = records(units).stream().map(this::reviewed).toList();
    for (FrameRecord frame : frames) {
      counts.merge(frame.status(), 1, Integer::sum);
      if (!unknownNames.isEmpty()) {
        unknownNames.remove(Table.nameKey(frame.file()));
      }
    }
    int before = numbers.count();
    int[] own = numbers.of(frames, timelines.place(photos, clips));
    Arrays.stream(own)
        .filter(event -> event > 0 && event <= before)
        .forEach(event -> lastReached.put(event, neighbourhoods.size()));
    neighbourhoods.add(new Neighbourhood(units, own));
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

  public List<String> warnings() {
    return Stream.of(timelines.warning(), Verdicts.unknown(unknownNames))
        .flatMap(Optional::stream)
        .toList();
  }

  public Stream<FrameRow> rows() {
    return Streams.concat(neighbourhoods.size(), this::rows);
  }

  public Stream<Event> events() {
    NavigableMap<Integer, List<FrameRecord>> waiting = new TreeMap<>();
    return Streams.concat(neighbourhoods.size(), index -> eventsUpTo(index, waiting));
  }

  /** Adds a neighbourhood's frames to the waiting events, and takes the first that are whole. */
  private List<Event> eventsUpTo(int index, NavigableMap<Integer, List<FrameRecord>> waiting) {
    for (FrameRow row : rows(index)) {
      if (row.event() > 0) {
        waiting.computeIfAbsent(row.event(), event -> new ArrayList<>()).add(row.frame());
      }
    }
    List<Event> whole = new ArrayList<>();
    while (!waiting.isEmpty() && lastReached.getOrDefault(waiting.firstKey(), index) <= index) {
      Map.Entry<Integer, List<FrameRecord>> first = waiting.pollFirstEntry();
      List<FrameRecord> frames =
          ShootingOrder.sorted(
              first.getValue(), FrameRecord::file, FrameRecord::taken, FrameRecord::offset);
      whole.add(new Event(first.getKey(), List.copyOf(frames)));
    }
    return whole;
  }

  private List<FrameRow> rows(int index) {
    Neighbourhood neighbourhood = neighbourhoods.get(index);
    List<FrameRecord> records = records(neighbourhood.units);
    return IntStream.range(0, records.size())
        .mapToObj(
            row ->
                new FrameRow(
                    records.get(row),
                    verdicts.applyTo(records.get(row)).verdict(),
                    neighbourhood.events[row]))
        .toList();
  }

  private List<FrameRecord> records(List<String> units) {
    return Planner.inOrder(
        units.stream().flatMap(unit -> journal.recall(unit).records().stream()).toList());
  }
}
