package io.github.tlisd.detect;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.detect.internal.events.EventGap;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.survey.Findings;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.FolderLock;
import io.github.tlisd.detect.internal.survey.Journal;
import io.github.tlisd.detect.internal.survey.LocalSurvey;
import io.github.tlisd.detect.internal.survey.Neighbourhoods;
import io.github.tlisd.detect.internal.survey.OutputFolder;
import io.github.tlisd.detect.internal.survey.SurveyInput;
import io.github.tlisd.detect.internal.survey.SurveyVerdicts;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.detect.internal.survey.Tables;
import io.github.tlisd.io.Event;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.internal.results.FrameRow;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Detects in a whole card or video as it comes, in bounded memory, and writes masks/,
 * detections.json, frames.csv, events.csv, findings.json and run.json. Running it again into the
 * same folder redoes only what is missing or has changed; after changing the code of a stage of
 * your own, use a new folder. A verdicts.csv in that folder outranks the detector. Immutable: each
 * setter returns a copy.
 */
public final class Survey {
  private static final Logger LOG = LoggerFactory.getLogger(Survey.class);

  private record Listeners(
      IntConsumer start, DoubleConsumer progress, Consumer<FrameReport> frame) {}

  private final Path input;
  private final MovingObjectDetector detector;
  private final Surveyor surveyor;
  private final EventGap eventGap;
  private final Listeners listeners;

  /** The outcome of a run. */
  public static final class Summary {
    private final Findings run;
    private final List<String> warnings;

    private Summary(Findings run, List<String> warnings) {
      this.run = run;
      this.warnings = List.copyOf(warnings);
    }

    /** The number of frames with that status. */
    public int count(Status status) {
      return run.count(status);
    }

    /** The number of files that are no picture, video or archive, and so have no row. */
    public int otherFiles() {
      return run.otherFiles();
    }

    /** Every frame in the order of frames.csv, read lazily from the output folder. */
    public Stream<FrameReport> frames() {
      return run.rows().map(FrameRow::frame);
    }

    /** Every event in the order of events.csv, read in the same way. */
    public Stream<Event> events() {
      return run.events();
    }

    /**
     * Whether some camera took its photos at a fixed interval. Most animals are then far away, and
     * only {@link MovingObjectDetector#smallObjects} finds them.
     */
    public boolean hasTimeLapse() {
      return run.hasTimeLapse();
    }

    /** What the user should know, such as where earlier files were moved to. It is also logged. */
    public List<String> warnings() {
      return warnings;
    }

    @Override
    public String toString() {
      String files = otherFiles() == 1 ? "file" : "files";
      return Arrays.stream(Status.values()).mapToInt(this::count).sum()
          + " frames: "
          + Arrays.stream(Status.values())
              .map(status -> count(status) + " " + status.label())
              .collect(Collectors.joining(", "))
          + (otherFiles() == 0 ? "" : "; " + otherFiles() + " other " + files + " passed over");
    }
  }

  private Survey(
      Path input,
      MovingObjectDetector detector,
      Surveyor surveyor,
      EventGap eventGap,
      Listeners listeners) {
    this.input = Objects.requireNonNull(input);
    this.detector = detector;
    this.surveyor = surveyor;
    this.eventGap = eventGap;
    this.listeners = listeners;
  }

  /** A survey of a folder tree, or of one video, with the default detector. */
  public static Survey of(Path input) {
    var detector = MovingObjectDetector.create();
    return new Survey(
        input,
        detector,
        Surveyor.of(detector.contents()),
        EventGap.USUAL,
        new Listeners(files -> {}, share -> {}, frame -> {}));
  }

  /** Sets the detector. */
  public Survey detector(MovingObjectDetector detector) {
    return new Survey(input, detector, surveyor.with(detector.contents()), eventGap, listeners);
  }

  /** Sets the longest side at which frames are worked on. The default is 512. */
  public Survey size(int size) {
    return with(surveyor.withSize(size));
  }

  /** Takes only every step-th frame of a video. */
  public Survey frameStep(int step) {
    return with(surveyor.withFrameStep(step));
  }

  /**
   * Sets the longest pause within an event. The default is two minutes, and three seconds in a
   * video that follows no photos.
   */
  public Survey eventGap(Duration gap) {
    Require.that(!gap.isNegative(), "The event gap must be 0 or more, but is %s", gap);
    return new Survey(input, detector, surveyor, EventGap.of(gap), listeners);
  }

  /** Also writes report.html, and the previews that it needs. */
  public Survey withReport() {
    return with(surveyor.with(Surveyor.Output.PREVIEWS).with(Surveyor.Output.REPORT));
  }

  /** Also writes background/ and illumination/, at the working size. */
  public Survey withImages() {
    return with(surveyor.with(Surveyor.Output.IMAGES));
  }

  /**
   * Also writes previews/: a small {@link Detection#panel} of each frame; and in specks/, close-ups
   * of small objects.
   */
  public Survey withPreviews() {
    return with(surveyor.with(Surveyor.Output.PREVIEWS));
  }

  /**
   * In detections.json, gives each undecided or failed frame a box around all of it, in place of a
   * failure. Timelapse then lists it as worth a look, where it would pass over a failure.
   */
  public Survey flaggingUndecided() {
    return with(surveyor.with(Surveyor.Output.FLAGS));
  }

  /** Sets a listener that gets the number of files, before the first is read. */
  public Survey onStart(IntConsumer listener) {
    return with(
        new Listeners(Objects.requireNonNull(listener), listeners.progress, listeners.frame));
  }

  /** Sets a listener for the share of the work done, from 0 to 1. */
  public Survey onProgress(DoubleConsumer listener) {
    return with(new Listeners(listeners.start, Objects.requireNonNull(listener), listeners.frame));
  }

  /** Sets a listener that gets each frame as soon as its window is done. */
  public Survey onFrame(Consumer<FrameReport> listener) {
    return with(
        new Listeners(listeners.start, listeners.progress, Objects.requireNonNull(listener)));
  }

  /**
   * Runs the survey. A file that cannot be read is recorded as failed and never stops it. What it
   * would replace or delete, and could not make again from this input, is moved under previous/.
   *
   * @throws InvalidInputException if the input holds no photo or video, the output folder cannot be
   *     used, or not even short windows fit into memory
   * @throws UncheckedIOException if a result cannot be written, as on a full disk
   * @throws CancellationException if the thread is interrupted
   */
  public Summary run(Path out) {
    SurveyInput files = SurveyInput.at(input);
    files.requireFitFor(out);
    CompletableFuture<Void> backend = Backend.prepare();
    try (var lock = FolderLock.on(out)) {
      var journal = new Journal(lock);
      List<String> warnings = new ArrayList<>();
      var output = new OutputFolder(out, journal);
      var findings = new Findings(journal, SurveyVerdicts.in(out, files, warnings::add), eventGap);
      var run =
          new LocalSurvey(surveyor, files.storage(), output, journal, findings, listeners.frame);
      output.begin();
      listeners.start.accept(files.files());
      ProgressMonitor progress = ProgressMonitor.of(listeners.progress);
      detector.runJob(
          () -> {
            for (List<Folder> near : Neighbourhoods.of(files.folders())) {
              double share =
                  near.stream().mapToDouble(folder -> folder.files().size()).sum() / files.files();
              run.run(near, progress.part(share));
            }
          });
      output.finish(Tables.ofRun(findings, surveyor, eventGap, files, SurveyInput.real(out)));
      listeners.progress.accept(1);
      run.warning().ifPresent(warnings::add);
      output.warning().ifPresent(warnings::add);
      warnings.addAll(findings.warnings());
      warnings.forEach(warning -> LOG.warn("{}", warning));
      return new Summary(findings, warnings);
    } finally {
      backend.join();
    }
  }

  @Override
  public String toString() {
    return "Survey[%s, %s, size %s]".formatted(input, detector.name(), surveyor.size());
  }

  private Survey with(Surveyor changed) {
    return new Survey(input, detector, changed, eventGap, listeners);
  }

  private Survey with(Listeners changed) {
    return new Survey(input, detector, surveyor, eventGap, changed);
  }
}
