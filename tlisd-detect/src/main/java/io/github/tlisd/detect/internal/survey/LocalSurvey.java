package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** One run of a survey on this machine, a neighbourhood and a window at a time. */
public final class LocalSurvey {
  /** About what probing takes of a photo's time. */
  private static final double PROBING_SHARE = 0.2;

  private final Surveyor surveyor;
  private final Storage input;
  private final Storage output;
  private final Journal journal;
  private final String settings;
  private final DoubleConsumer onFilesDone;
  private final Consumer<FrameReport> onFrame;
  private final List<List<String>> keysByNeighbourhood = new ArrayList<>();
  private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
  private int otherFiles;

  public LocalSurvey(
      Surveyor surveyor,
      Storage input,
      Storage output,
      Journal journal,
      DoubleConsumer onFilesDone,
      Consumer<FrameReport> onFrame) {
    this.surveyor = surveyor;
    this.input = input;
    this.output = output;
    this.journal = journal;
    this.onFilesDone = onFilesDone;
    this.onFrame = onFrame;
    settings =
        Journal.digest(surveyor.detector())
            + List.of(
                surveyor.size(),
                surveyor.outputs().stream()
                    .filter(kind -> kind != Surveyor.Output.FLAGS)
                    .sorted()
                    .toList());
  }

  public void run(List<Folder> neighbourhood) {
    var source = FrameSource.keeping(input, surveyor.size());
    List<Probe> probes = new ArrayList<>();
    Map<String, Long> checksums = new ConcurrentHashMap<>();
    for (Folder batch :
        neighbourhood.stream().flatMap(folder -> folder.batches().stream()).toList()) {
      List<String> files = batch.files();
      Parallel.forEach(files.size(), i -> checksums.put(files.get(i), checksum(files.get(i))));
      String key =
          Journal.key(
              "probe "
                  + surveyor.size()
                  + batch.name()
                  + batch.failure()
                  + files
                  + files.stream().map(checksums::get).toList());
      probes.addAll(
          journal
              .remember(key, () -> new Journal.Entry(source.probe(batch), List.of(), Map.of()))
              .probes());
      otherFiles += batch.litter();
      onFilesDone.accept(PROBING_SHARE * files.size());
    }
    otherFiles += (int) probes.stream().filter(Probe::isOther).count();
    List<WorkUnit> units = surveyor.plan(probes);
    List<String> keys = new ArrayList<>();
    for (WorkUnit unit : units) {
      String key = Journal.key(settings + describe(unit, checksums));
      for (FrameRecord record : journal.remember(key, () -> run(unit, source)).records()) {
        counts.merge(record.status(), 1, Integer::sum);
        onFrame.accept(record);
      }
      keys.add(key);
      onFilesDone.accept((1 - PROBING_SHARE) * probes.size() / units.size());
    }
    keysByNeighbourhood.add(keys);
  }

  public int otherFiles() {
    return otherFiles;
  }

  public Map<Status, Integer> counts() {
    return counts;
  }

  /** Every record so far, read back one neighbourhood at a time. */
  public Stream<FrameRecord> records() {
    Iterator<List<String>> folders = keysByNeighbourhood.iterator();
    // Not flatMap, whose iterator may buffer the whole survey.
    Iterator<FrameRecord> records =
        new Iterator<>() {
          private Iterator<FrameRecord> current = Collections.emptyIterator();

          @Override
          public boolean hasNext() {
            while (!current.hasNext() && folders.hasNext()) {
              current =
                  Planner.inOrder(
                          folders.next().stream()
                              .flatMap(key -> journal.recall(key).records().stream())
                              .toList())
                      .iterator();
            }
            return current.hasNext();
          }

          @Override
          public FrameRecord next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            return current.next();
          }
        };
    return Streams.of(records);
  }

  private Journal.Entry run(WorkUnit unit, FrameSource source) {
    Map<String, Long> files = new ConcurrentHashMap<>();
    List<Surveyor.Result> results =
        surveyor.run(
            unit,
            source,
            (file, bytes) -> {
              output.write(file, bytes);
              files.put(file, MediaFiles.checksum(bytes));
            });
    return new Journal.Entry(
        List.of(), results.stream().map(Surveyor.Result::record).toList(), Map.copyOf(files));
  }

  private static String describe(WorkUnit unit, Map<String, Long> checksums) {
    return Stream.concat(unit.items().stream(), unit.otherTimes().stream())
            .map(
                item ->
                    List.of(
                            item.file(),
                            checksums.getOrDefault(item.file(), 0L),
                            item.number(),
                            item.picture())
                        .toString())
            .toList()
            .toString()
        + unit.failures();
  }

  private long checksum(String file) {
    try {
      FileFormat.Kind kind = FileFormat.of(input, file).kind();
      return kind == FileFormat.Kind.PHOTO || kind == FileFormat.Kind.VIDEO
          ? MediaFiles.checksum(input, file)
          : kind.ordinal();
    } catch (IOException e) {
      return -1;
    }
  }
}
