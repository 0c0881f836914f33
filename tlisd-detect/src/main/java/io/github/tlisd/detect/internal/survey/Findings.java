package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.detect.internal.events.Clip;
import io.github.tlisd.detect.internal.events.EventGap;
import io.github.tlisd.detect.internal.events.EventNumbers;
import io.github.tlisd.detect.internal.events.Timelines;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.results.FrameKey;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.FrameRow;
import io.github.tlisd.io.internal.results.Original;
import io.github.tlisd.io.internal.verdicts.VerdictTally;
import io.github.tlisd.io.internal.verdicts.Verdicts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run found, read back from its journal one neighbourhood at a time. */
public final class Findings {
  /**
   * A finished neighbourhood.
   *
   * @param units their entries in the journal
   * @param originals the entry that describes its files
   * @param events of each row
   */
  private record Neighbourhood(List<String> units, String originals, int[] events) {}

  private final Journal journal;
  private final Verdicts verdicts;
  private final Timelines timelines;
  private final EventNumbers numbers;
  private final List<Neighbourhood> neighbourhoods = new ArrayList<>();
  private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
  private final VerdictTally tally;

  /** For the events that go on beyond their neighbourhood, the last that they reach. */
  private final Map<Integer, Integer> lastReached = new HashMap<>();

  private int otherFiles;
  private boolean timeLapse;

  public Findings(Journal journal, Verdicts verdicts, EventGap eventGap) {
    this.journal = journal;
    this.verdicts = verdicts;
    timelines = new Timelines(eventGap);
    numbers = new EventNumbers(eventGap);
    tally = new VerdictTally(verdicts);
  }

  void add(
      List<String> units,
      Map<String, Content> contents,
      List<List<Photo>> cameras,
      List<Clip> clips,
      int others) {
    Map<String, Timelines.Place> places = timelines.place(cameras, clips);
    Map<String, Original> originals = new HashMap<>();
    List<FrameRecord> frames = new ArrayList<>();
    for (FrameRecord detected : records(units)) {
      Content content = contents.get(detected.file());
      originals.computeIfAbsent(detected.file(), file -> original(file, content, places.get(file)));
      Boolean verdict =
          tally.add(FrameKey.of(detected.file(), detected.number(), content), detected.status());
      frames.add(FrameRow.of(detected).withVerdict(verdict).frame());
    }
    frames.forEach(frame -> counts.merge(frame.status(), 1, Integer::sum));
    int before = numbers.count();
    int[] own = numbers.of(frames, places);
    Arrays.stream(own)
        .filter(event -> event > 0 && event <= before)
        .forEach(event -> lastReached.put(event, neighbourhoods.size()));
    String key = Journal.key("originals " + units);
    journal.add(
        key, new Journal.Entry(List.of(), List.of(), Map.of(), Map.copyOf(originals), null));
    neighbourhoods.add(new Neighbourhood(units, key, own));
    otherFiles += others;
    timeLapse =
        timeLapse
            || cameras.stream()
                .anyMatch(
                    photos ->
                        TimeLapses.areRegular(
                            photos.stream()
                                .flatMap(photo -> Stream.ofNullable(photo.time()))
                                .toList()));
  }

  private Original original(
      String file, @Nullable Content content, Timelines.@Nullable Place place) {
    return place == null
        ? new Original(content, timelines.cameraOf(file), -1, null)
        : new Original(content, place.camera(), place.timeline(), place.start());
  }

  FrameRecord reviewed(FrameRecord detected, @Nullable Content content) {
    return FrameRow.of(detected)
        .withVerdict(verdicts.of(FrameKey.of(detected.file(), detected.number(), content)))
        .frame();
  }

  Verdicts verdicts() {
    return verdicts;
  }

  public int count(Status status) {
    return counts.getOrDefault(status, 0);
  }

  public int otherFiles() {
    return otherFiles;
  }

  /** Whether some camera took its photos at a fixed interval. */
  public boolean hasTimeLapse() {
    return timeLapse;
  }

  public List<String> warnings() {
    return Stream.concat(timelines.warning().stream(), tally.warnings().stream()).toList();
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
      whole.add(Tables.event(first.getKey(), first.getValue()));
    }
    return whole;
  }

  private List<FrameRow> rows(int index) {
    Neighbourhood neighbourhood = neighbourhoods.get(index);
    List<FrameRecord> records = records(neighbourhood.units);
    Map<String, Original> originals = journal.recall(neighbourhood.originals).originals();
    return IntStream.range(0, records.size())
        .mapToObj(
            row ->
                new FrameRow(
                    records.get(row),
                    Objects.requireNonNull(originals.get(records.get(row).file())),
                    null,
                    neighbourhood.events[row]))
        .map(verdicts::applyTo)
        .toList();
  }

  private List<FrameRecord> records(List<String> units) {
    return Planner.inOrder(
        units.stream().flatMap(unit -> journal.recall(unit).records().stream()).toList());
  }
}
