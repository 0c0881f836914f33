package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.judge.FoundSpeck;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.pictures.CloseUp;
import io.github.tlisd.detect.internal.pictures.Panels;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.pipeline.WindowContext;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.photo.Picture;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.ImageEncoder;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a survey: probe files, plan a neighbourhood, run a unit. One machine and a cluster
 * differ only in where they call these.
 */
public record Surveyor(Pipeline pipeline, int size, int frameStep, Set<Output> outputs)
    implements Serializable {

  private static final int LEAST_SIZE = 32;

  /** The longest side of each picture in a preview. */
  private static final int PREVIEW_SIZE = 256;

  /** Enough to tell a herd from a flurry of snow. */
  private static final int MOST_CLOSE_UPS = 12;

  /** What is written on request. */
  public enum Output {
    MASKS,
    IMAGES,
    PREVIEWS,
    /** Boxes in detections.json for the frames that were not judged. */
    FLAGS,
    REPORT
  }

  /** A frame's record, and its detection unless it could not be read. */
  public record Result(FrameRecord record, @Nullable FrameDetection finding) {}

  /** Takes a file of the output. It is called from several threads. */
  public interface Sink {
    void write(WorkUnit.Item item, String file, byte[] bytes);
  }

  /** What a survey says of an input that has no frame. */
  public static final String NOTHING_TO_READ =
      "%s holds no photo or video; name the folder that has them";

  /** At the default size, with masks. */
  public static Surveyor of(Pipeline pipeline) {
    return new Surveyor(pipeline, Frames.DEFAULT_SIZE, 1, Set.of(Output.MASKS));
  }

  public Surveyor with(Pipeline other) {
    return new Surveyor(other, size, frameStep, outputs);
  }

  public Surveyor withSize(int pixels) {
    return new Surveyor(pipeline, Require.atLeast("size", pixels, LEAST_SIZE), frameStep, outputs);
  }

  public Surveyor withFrameStep(int step) {
    return new Surveyor(pipeline, size, Require.atLeast("frame step", step, 1), outputs);
  }

  public Surveyor with(Output output) {
    return new Surveyor(
        pipeline,
        size,
        frameStep,
        Stream.concat(outputs.stream(), Stream.of(output)).collect(Collectors.toUnmodifiableSet()));
  }

  public List<WorkUnit> plan(List<Probe> neighbourhood) {
    return plan(neighbourhood, MemoryBudget.unlimited()).units();
  }

  Plan plan(List<Probe> neighbourhood, MemoryBudget budget) {
    return Planner.plan(neighbourhood, size, frameStep, budget);
  }

  MemoryBudget budget() {
    return MemoryBudget.ofThisProcess(pipeline, size);
  }

  /** Judges a neighbourhood a window at a time, and writes nothing. */
  public void judge(Storage storage, List<Folder> neighbourhood, Consumer<List<Result>> onWindow) {
    try (var source = FrameSource.keeping(storage, size, budget())) {
      List<WorkUnit> units =
          plan(
              neighbourhood.stream()
                  .flatMap(folder -> source.probe(folder, ProgressMonitor.none()).stream())
                  .toList());
      source.expect(units);
      for (WorkUnit unit : units) {
        onWindow.accept(run(unit, source, (item, file, bytes) -> {}, ProgressMonitor.none()));
      }
    }
  }

  /** At most what the solver holds off the heap for a unit, with the built-in prior maps. */
  public long offHeapBytes(WorkUnit unit) {
    return Windows.offHeapBytes(Math.max(unit.items().size(), unit.otherTimes().size() + 2), size);
  }

  /** Judges a unit's frames and writes their pictures. */
  public List<Result> run(WorkUnit unit, FrameSource source, Sink sink, ProgressMonitor progress) {
    List<WorkUnit.Item> items = unit.items();
    FrameSource.Loaded loaded = source.load(unit, progress.part(0.2));
    Iterator<FrameDetection> detections =
        detect(unit, List.copyOf(loaded.pictures().values()), source, progress.part(0.6))
            .iterator();
    Map<Integer, FrameDetection> findings = new HashMap<>();
    loaded.pictures().keySet().forEach(i -> findings.put(i, detections.next()));
    List<Result> results =
        new ArrayList<>(
            Parallel.map(
                items.size(),
                i -> {
                  WorkUnit.Item item = items.get(i);
                  FrameDetection finding = findings.get(i);
                  progress.add(0.2 / items.size());
                  return new Result(
                      finding != null
                          ? write(
                              item,
                              finding,
                              Objects.requireNonNull(loaded.pictures().get(i)).offset(),
                              sink)
                          : item.failed(Objects.requireNonNull(loaded.failures().get(i))),
                      finding);
                }));
    unit.failures().forEach(failure -> results.add(new Result(failure, null)));
    return results;
  }

  /** Planning has seen every photo, but no frame of a video, whose view or light may yet change. */
  private List<FrameDetection> detect(
      WorkUnit unit, List<Picture> pictures, FrameSource source, ProgressMonitor progress) {
    if (pictures.isEmpty()) {
      progress.add(1);
      return List.of();
    }

    var context =
        new WindowContext(
            unit.duration(),
            () ->
                unit.otherTimes().stream()
                    .flatMap(item -> source.load(item).stream())
                    .map(other -> other.frameAmong(pictures)));
    List<Frame> frames = Picture.frames(pictures);
    return unit.isOfVideo()
        ? pipeline.groupAndRun(frames, context, progress)
        : pipeline.run(frames, context, progress);
  }

  private FrameRecord write(
      WorkUnit.Item item, FrameDetection finding, @Nullable ZoneOffset offset, Sink sink) {
    Frame frame = finding.frame();
    Mask mask = finding.mask();
    if (outputs.contains(Output.MASKS)) {
      sink.write(item, "masks/" + item.picture() + ".png", ImageEncoder.png(mask));
    }
    if (outputs.contains(Output.IMAGES)) {
      sink.write(
          item, "background/" + item.picture() + ".png", ImageEncoder.png(finding.background()));
      sink.write(
          item,
          "illumination/" + item.picture() + ".png",
          ImageEncoder.png(finding.illumination()));
    }
    List<Integer> specks =
        outputs.contains(Output.PREVIEWS) ? writePreviews(item, finding, sink) : List.of();
    return new FrameRecord(
        item.file(),
        item.number(),
        item.frameRate(),
        item.seconds(),
        frame.time().orElse(null),
        offset,
        finding.status(),
        finding.doubt(),
        frame.photoWidth(),
        frame.photoHeight(),
        finding.candidates(),
        (double) mask.area() / mask.width() / mask.height(),
        item.picture(),
        specks);
  }

  /** Gives the ranks of the boxes that got a close-up. */
  private static List<Integer> writePreviews(
      WorkUnit.Item item, FrameDetection finding, Sink sink) {
    Frame frame = finding.frame();
    int step = Parallel.pieces(Math.max(frame.width(), frame.height()), PREVIEW_SIZE);
    Mask mask =
        finding.mask(Parallel.pieces(frame.width(), step), Parallel.pieces(frame.height(), step));
    sink.write(
        item,
        "previews/" + item.picture() + ".jpg",
        ImageEncoder.jpeg(
            Panels.of(
                frame,
                step,
                mask,
                finding.judgedBackground().get(),
                finding.judgedIllumination().get())));
    // As the report draws boxes: those of objects, or else the best.
    List<FoundSpeck> shown =
        finding.specks().stream()
            .filter(speck -> speck.isSure() || speck.box().equals(finding.candidates().get(0)))
            .limit(MOST_CLOSE_UPS)
            .toList();
    if (!shown.isEmpty()) {
      sink.write(
          item,
          "specks/" + item.picture() + ".png",
          ImageEncoder.png(CloseUp.strip(shown.stream().map(FoundSpeck::closeUp).toList())));
    }
    return shown.stream().map(speck -> finding.candidates().indexOf(speck.box())).toList();
  }
}
