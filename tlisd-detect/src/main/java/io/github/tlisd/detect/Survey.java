package io.github.tlisd.detect;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.kernels.Backend;
import io.github.tlisd.detect.internal.survey.Folder;
import io.github.tlisd.detect.internal.survey.Journal;
import io.github.tlisd.detect.internal.survey.LocalSurvey;
import io.github.tlisd.detect.internal.survey.Neighbourhoods;
import io.github.tlisd.detect.internal.survey.Surveyor;
import io.github.tlisd.io.FrameReport;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.results.Csv;
import io.github.tlisd.io.internal.results.DetectionsJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Detects in a whole card or video as it comes, in bounded memory, and writes masks/,
 * detections.json and frames.csv. Running it again into the same folder redoes only what is missing
 * or has changed; after changing the code of a stage of your own, use a new folder. Immutable: each
 * setter returns a copy.
 */
public final class Survey {
  private final Path input;
  private final Surveyor surveyor;
  private final DoubleConsumer onProgress;
  private final Consumer<FrameReport> onFrame;

  /** The outcome of a run. */
  public static final class Summary {
    private final LocalSurvey run;

    private Summary(LocalSurvey run) {
      this.run = run;
    }

    /** The number of frames with that status. */
    public int count(Status status) {
      return run.counts().getOrDefault(status, 0);
    }

    /** The number of files that are no picture, video or archive, and so have no row. */
    public int otherFiles() {
      return run.otherFiles();
    }

    /** Every frame in the order of frames.csv, read lazily from the output folder. */
    public Stream<FrameReport> frames() {
      return run.records().map(record -> record);
    }

    @Override
    public String toString() {
      return Arrays.stream(Status.values()).mapToInt(this::count).sum()
          + " frames: "
          + Arrays.stream(Status.values())
              .map(status -> count(status) + " " + status.label())
              .collect(Collectors.joining(", "))
          + (otherFiles() == 0
              ? ""
              : "; "
                  + otherFiles()
                  + " other "
                  + (otherFiles() == 1 ? "file" : "files")
                  + " passed over");
    }
  }

  private Survey(
      Path input, Surveyor surveyor, DoubleConsumer onProgress, Consumer<FrameReport> onFrame) {
    this.input = Objects.requireNonNull(input);
    this.surveyor = surveyor;
    this.onProgress = Objects.requireNonNull(onProgress);
    this.onFrame = Objects.requireNonNull(onFrame);
  }

  /** A survey of a folder tree, or of one video, with the default detector. */
  public static Survey of(Path input) {
    return new Survey(input, Surveyor.standard(), share -> {}, frame -> {});
  }

  /** Sets the detector. */
  public Survey detector(MovingObjectDetector detector) {
    return with(surveyor.withDetector(detector));
  }

  /** Sets the longest side at which frames are worked on. The default is 512. */
  public Survey size(int size) {
    return with(surveyor.withSize(size));
  }

  /** Takes only every step-th frame of a video. */
  public Survey frameStep(int step) {
    return with(surveyor.withFrameStep(step));
  }

  /** Also writes background/ and illumination/, at the working size. */
  public Survey withImages() {
    return with(surveyor.with(Surveyor.Output.IMAGES));
  }

  /** Also writes previews/: a small {@link Detection#panel} of each frame. */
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

  /** Sets a listener for the share of the work done, from 0 to 1. */
  public Survey onProgress(DoubleConsumer listener) {
    return new Survey(input, surveyor, listener, onFrame);
  }

  /** Sets a listener that gets each frame as soon as its window is done. */
  public Survey onFrame(Consumer<FrameReport> listener) {
    return new Survey(input, surveyor, onProgress, listener);
  }

  /**
   * Runs the survey. A file that cannot be read is recorded as failed and never stops it.
   *
   * @throws InvalidInputException if the input holds no photo or video, or the output folder cannot
   *     be used
   * @throws UncheckedIOException if a result cannot be written, as on a full disk
   * @throws CancellationException if the thread is interrupted
   */
  public Summary run(Path out) {
    Require.that(Files.exists(input), "There is no %s; name a folder of photos, or a video", input);
    boolean tree = Files.isDirectory(input);
    requireApart(out);
    var storage =
        new LocalStorage(tree ? input : Objects.requireNonNull(input.toAbsolutePath().getParent()));
    List<Folder> folders =
        tree
            ? foldersOutside(storage, out)
            : List.of(Folder.of(List.of(LocalStorage.nameOf(input))));
    Require.that(
        folders.stream()
            .flatMap(folder -> folder.files().stream())
            .anyMatch(file -> FileFormat.of(storage, file).kind() != FileFormat.Kind.OTHER),
        Surveyor.NOTHING_TO_READ,
        input);
    CompletableFuture<Void> backend = Backend.startSoon();
    try (var journal = new Journal(out)) {
      double files = folders.stream().mapToInt(folder -> folder.files().size()).sum();
      double[] done = {0};
      var run =
          new LocalSurvey(
              surveyor,
              storage,
              new LocalStorage(out),
              journal,
              more -> onProgress.accept(Math.min(1, (done[0] += more) / files)),
              onFrame);
      Neighbourhoods.of(folders)
          .forEach(near -> surveyor.detector().onThreads(() -> run.run(near)));
      AtomicFiles.write(
          out.resolve("detections.json"),
          file ->
              DetectionsJson.write(
                  run.records().iterator(),
                  surveyor.detector().name(),
                  surveyor.outputs().contains(Surveyor.Output.FLAGS),
                  file));
      Csv.writeFrames(out.resolve("frames.csv"), run.records());
      journal.forgetUnused();
      onProgress.accept(1);
      return new Summary(run);
    } finally {
      backend.join();
    }
  }

  @Override
  public String toString() {
    return "Survey["
        + input
        + ", "
        + surveyor.detector().name()
        + ", size "
        + surveyor.size()
        + "]";
  }

  private static List<Folder> foldersOutside(LocalStorage storage, Path out) {
    Path results = real(out);
    boolean inside = results.startsWith(real(storage.path("")));
    List<Folder> folders = Folder.under(storage);
    for (Folder folder : inside ? folders : List.<Folder>of()) {
      Require.that(
          !real(storage.path(folder.name())).startsWith(results)
              || folder.files().stream()
                  .allMatch(file -> FileFormat.of(storage, file).kind() == FileFormat.Kind.OTHER),
          "The output folder %s holds photos of the input; name a new folder",
          out);
    }
    return folders;
  }

  private void requireApart(Path out) {
    Path source = real(input);
    Path results = real(out);
    boolean overwritten =
        source.equals(results)
            || Folder.OF_RESULTS.stream()
                .anyMatch(name -> source.startsWith(results.resolve(name)));
    Require.that(
        !overwritten,
        "The results would be written into the input %s; name another output folder",
        input);
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }

  private Survey with(Surveyor changed) {
    return new Survey(input, changed, onProgress, onFrame);
  }
}
