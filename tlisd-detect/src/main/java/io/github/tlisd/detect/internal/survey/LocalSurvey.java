package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.events.Clip;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.internal.Content;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.video.Videos;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One run of a survey on this machine, a neighbourhood and a window at a time. */
public final class LocalSurvey {
  /** About what probing takes of a photo's time. */
  private static final double PROBING_SHARE = 0.25;

  private final Surveyor surveyor;
  private final Storage input;
  private final OutputFolder output;
  private final Journal journal;
  private final Findings findings;
  private final Consumer<FrameReport> onFrame;
  private final String settings;
  private final MemoryBudget budget;

  public LocalSurvey(
      Surveyor surveyor,
      Storage input,
      OutputFolder output,
      Journal journal,
      Findings findings,
      Consumer<FrameReport> onFrame) {
    this.surveyor = surveyor;
    this.input = input;
    this.output = output;
    this.journal = journal;
    this.findings = findings;
    this.onFrame = onFrame;
    budget = surveyor.budget();
    settings =
        Journal.digest(surveyor.pipeline())
            + surveyor.size()
            + Stream.of(Surveyor.Output.MASKS, Surveyor.Output.IMAGES, Surveyor.Output.PREVIEWS)
                .filter(surveyor.outputs()::contains)
                .toList();
  }

  public void run(List<Folder> neighbourhood, ProgressMonitor progress) {
    try (var source = FrameSource.keeping(input, surveyor.size(), budget)) {
      run(neighbourhood, source, progress);
    }
  }

  private void run(List<Folder> neighbourhood, FrameSource source, ProgressMonitor progress) {
    int files = Math.max(1, neighbourhood.stream().mapToInt(folder -> folder.files().size()).sum());
    List<Probe> probes = new ArrayList<>();
    Map<String, Content> contents = new ConcurrentHashMap<>();
    for (Folder batch :
        neighbourhood.stream().flatMap(folder -> folder.batches().stream()).toList()) {
      probes.addAll(
          probe(
              batch,
              source,
              contents,
              progress.part(PROBING_SHARE * batch.files().size() / files)));
    }
    output.addInput(contents.values());
    Plan plan = surveyor.plan(probes, budget);
    List<WorkUnit> units = plan.units();
    source.expect(units);
    double items = Math.max(1, units.stream().mapToInt(unit -> unit.items().size()).sum());
    List<String> done = new ArrayList<>();
    for (WorkUnit unit : units) {
      String key = Journal.key(settings + describe(unit, contents));
      ProgressMonitor own = progress.part((1 - PROBING_SHARE) * unit.items().size() / items);
      remember(key, own, () -> run(unit, source, contents, own))
          .records()
          .forEach(
              record -> onFrame.accept(findings.reviewed(record, contents.get(record.file()))));
      done.add(key);
    }
    findings.add(
        done,
        contents,
        plan.cameras(),
        clips(probes, source),
        neighbourhood.stream().mapToInt(Folder::litter).sum()
            + (int) probes.stream().filter(Probe::isOther).count());
  }

  public Optional<String> warning() {
    return budget.warning();
  }

  private List<Probe> probe(
      Folder batch, FrameSource source, Map<String, Content> contents, ProgressMonitor progress) {
    List<String> files = batch.files();
    Parallel.forEach(
        files.size(),
        i ->
            Content.of(input, files.get(i))
                .ifPresent(content -> contents.put(files.get(i), content)));
    String key =
        Journal.key(
            "probe "
                + surveyor.size()
                + batch.name()
                + batch.failure()
                + files
                + files.stream().map(file -> checksum(contents, file)).toList());
    return remember(
            key,
            progress,
            () -> new Journal.Entry(source.probe(batch, progress), List.of(), Map.of()))
        .probes();
  }

  /** Work that is done now reports its progress by itself. */
  private Journal.Entry remember(
      String key, ProgressMonitor progress, Supplier<Journal.Entry> work) {
    Optional<Journal.Entry> known = journal.intact(key);
    if (known.isPresent()) {
      progress.add(1);
      return known.get();
    }
    Journal.Entry entry = work.get();
    journal.add(key, entry);
    return entry;
  }

  private Journal.Entry run(
      WorkUnit unit, FrameSource source, Map<String, Content> contents, ProgressMonitor progress) {
    Map<String, Journal.Written> files = new ConcurrentHashMap<>();
    List<Surveyor.Result> results =
        surveyor.run(
            unit,
            source,
            (item, file, bytes) ->
                files.put(file, output.write(file, bytes, checksum(contents, item.file()))),
            progress);
    return new Journal.Entry(
        List.of(), results.stream().map(Surveyor.Result::record).toList(), Map.copyOf(files));
  }

  private static List<Clip> clips(List<Probe> probes, FrameSource source) {
    List<Clip> clips = new ArrayList<>();
    for (Probe probe : probes) {
      Videos.Info video = probe.video();
      Duration duration = video == null ? null : video.duration();
      if (video != null && duration != null && duration.compareTo(Clip.LONGEST) <= 0) {
        clips.add(new Clip(probe.file(), probe.time(), () -> source.glance(probe.file(), video)));
      }
    }
    return clips;
  }

  private static long checksum(Map<String, Content> contents, String file) {
    Content content = contents.get(file);
    return content == null ? 0 : content.checksum();
  }

  private static String describe(WorkUnit unit, Map<String, Content> contents) {
    return Stream.concat(unit.items().stream(), unit.otherTimes().stream())
            .map(
                item ->
                    List.of(
                        item.file(),
                        checksum(contents, item.file()),
                        item.number(),
                        item.picture()))
            .toList()
            .toString()
        + unit.failures();
  }
}
