package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.pipeline.Occasion;
import io.github.tlisd.detect.internal.pipeline.Pipeline;
import io.github.tlisd.detect.internal.pipeline.Pipelines;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.results.ImageEncoder;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a survey: probe files, plan a folder, run a unit. One machine and a cluster differ
 * only in where they call these.
 */
public record Surveyor(MovingObjectDetector detector, int size, int frameStep, Set<Output> outputs)
    implements Serializable {
  /** Files probed in one task. */
  public static final int BATCH = 64;

  private static final int LEAST_SIZE = 32;

  /** The longest side of each picture in a preview. */
  private static final int PREVIEW_SIZE = 256;

  /** The kinds of picture written for each frame. */
  public enum Output {
    MASKS,
    IMAGES,
    PREVIEWS
  }

  /** A frame's record, and its detection unless it could not be read. */
  public record Result(FrameRecord record, @Nullable FrameDetection finding) {}

  /** Takes a file of the output. It is called from several threads. */
  public interface Sink {
    void write(String file, byte[] bytes);
  }

  /** Frames that probing decoded, kept where a folder is small enough to save decoding twice. */
  public static final class Decoded {
    private static final long MOST_PIXELS = 128L * 512 * 512;

    private final Map<String, Frame> frames = new ConcurrentHashMap<>();
    private final boolean keeping;

    private Decoded(boolean keeping) {
      this.keeping = keeping;
    }

    public static Decoded none() {
      return new Decoded(false);
    }
  }

  public static Surveyor standard() {
    return new Surveyor(
        MovingObjectDetector.create(), Frames.DEFAULT_SIZE, 1, Set.of(Output.MASKS));
  }

  public Surveyor withDetector(MovingObjectDetector other) {
    return new Surveyor(Objects.requireNonNull(other), size, frameStep, outputs);
  }

  public Surveyor withSize(int pixels) {
    return new Surveyor(detector, Require.atLeast("size", pixels, LEAST_SIZE), frameStep, outputs);
  }

  public Surveyor withFrameStep(int step) {
    return new Surveyor(detector, size, Require.atLeast("frame step", step, 1), outputs);
  }

  public Surveyor with(Output output) {
    return new Surveyor(
        detector,
        size,
        frameStep,
        Stream.concat(outputs.stream(), Stream.of(output)).collect(Collectors.toUnmodifiableSet()));
  }

  public Decoded memoryFor(Planner.Folder folder) {
    return new Decoded((double) folder.files().size() * size * size <= Decoded.MOST_PIXELS);
  }

  public static List<List<String>> batches(Planner.Folder folder) {
    List<String> files = folder.files();
    return IntStream.range(0, Parallel.pieces(files.size(), BATCH))
        .mapToObj(
            k -> List.copyOf(files.subList(k * BATCH, Math.min(files.size(), (k + 1) * BATCH))))
        .toList();
  }

  /** Probes the photos and videos among the files. */
  public List<Probe> probe(Storage storage, List<String> files, Decoded decoded) {
    Require.notInterrupted();
    return Parallel.map(files.size(), i -> probe(storage, files.get(i), decoded)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Probe> probe(Storage storage, String file, Decoded decoded) {
    MediaFiles.Kind kind = MediaFiles.kind(storage, file);
    if (kind == MediaFiles.Kind.OTHER) {
      return Optional.empty();
    }
    try {
      if (kind == MediaFiles.Kind.VIDEO) {
        try (SeekableByteChannel channel = storage.open(file)) {
          return Optional.of(new Probe(file, null, null, Videos.probe(channel), null));
        }
      }
      Frame frame = PhotoDecoder.decode(file, MediaFiles.bytes(storage.open(file)), size);
      if (decoded.keeping) {
        decoded.frames.put(file, frame);
      }
      return Optional.of(
          new Probe(file, frame.time().orElse(null), Fingerprint.of(frame), null, null));

    } catch (IOException e) {
      return Optional.of(new Probe(file, null, null, null, FileErrors.reason(e)));
    }
  }

  public List<WorkUnit> plan(List<Probe> folder) {
    return Planner.plan(folder, size, frameStep);
  }

  /** Judges a folder a window at a time, and writes nothing. */
  public void judge(Storage storage, Planner.Folder folder, Consumer<List<Result>> onWindow) {
    Decoded decoded = memoryFor(folder);
    for (WorkUnit unit : plan(probe(storage, folder.files(), decoded))) {
      onWindow.accept(run(unit, storage, decoded, (file, bytes) -> {}));
    }
  }

  /** At most what the solver holds off the heap for a unit, with the built-in prior maps. */
  public long offHeapBytes(WorkUnit unit) {
    return Windows.offHeapBytes(Math.max(unit.items().size(), unit.otherTimes().size() + 2), size);
  }

  /** Judges a unit's frames and writes their pictures. */
  public List<Result> run(WorkUnit unit, Storage storage, Decoded decoded, Sink sink) {
    List<WorkUnit.Item> items = unit.items();
    Map<Integer, String> failures = new ConcurrentHashMap<>();
    Map<Integer, Frame> frames = new TreeMap<>(load(items, storage, decoded, failures));
    Iterator<FrameDetection> detections =
        detect(unit, List.copyOf(frames.values()), storage).iterator();
    Map<Integer, FrameDetection> findings = new HashMap<>();
    frames.keySet().forEach(i -> findings.put(i, detections.next()));
    List<Result> results =
        new ArrayList<>(
            Parallel.map(
                items.size(),
                i -> {
                  WorkUnit.Item item = items.get(i);
                  FrameDetection finding = findings.get(i);
                  return new Result(
                      finding != null
                          ? write(item, finding, sink)
                          : FrameRecord.failed(
                              item.file(),
                              item.number(),
                              item.frameRate(),
                              failures.getOrDefault(
                                  i, "the frame is damaged; copy the video from the card again")),
                      finding);
                }));
    unit.failures().forEach(failure -> results.add(new Result(failure, null)));
    return results;
  }

  /** Planning has seen every photo, but no frame of a video, whose view or light may yet change. */
  private List<FrameDetection> detect(WorkUnit unit, List<Frame> frames, Storage storage) {
    if (frames.isEmpty()) {
      return List.of();
    }
    Pipeline pipeline = Pipelines.of(detector);
    var occasion =
        new Occasion(
            unit.duration(),
            () ->
                unit.otherTimes().stream()
                    .flatMap(
                        item ->
                            load(List.of(item), storage, Decoded.none(), new HashMap<>())
                                .values()
                                .stream()));
    return unit.duration() == null
        ? pipeline.run(frames, occasion)
        : pipeline.groupAndRun(frames, occasion);
  }

  private Map<Integer, Frame> load(
      List<WorkUnit.Item> items, Storage storage, Decoded decoded, Map<Integer, String> failures) {
    Map<Integer, Frame> frames = new ConcurrentHashMap<>();
    if (!items.isEmpty() && items.get(0).number() >= 0) {
      int[] numbers = items.stream().mapToInt(WorkUnit.Item::number).toArray();
      try (SeekableByteChannel channel = storage.open(items.get(0).file())) {
        Videos.read(channel, numbers, size)
            .forEach(
                frame ->
                    frames.put(
                        Arrays.binarySearch(numbers, Integer.parseInt(frame.name())), frame));
      } catch (IOException e) {
        IntStream.range(0, items.size()).forEach(i -> failures.put(i, FileErrors.reason(e)));
      }
      return frames;
    }
    Parallel.forEach(
        items.size(),
        i -> {
          String file = items.get(i).file();
          try {
            Frame kept = decoded.frames.remove(file);
            frames.put(
                i,
                kept != null
                    ? kept
                    : PhotoDecoder.decode(file, MediaFiles.bytes(storage.open(file)), size));
          } catch (IOException e) {
            failures.put(i, FileErrors.reason(e));
          }
        });
    return frames;
  }

  private FrameRecord write(WorkUnit.Item item, FrameDetection finding, Sink sink) {
    Frame frame = finding.frame();
    Mask mask = finding.mask();
    if (outputs.contains(Output.MASKS)) {
      sink.write("masks/" + item.picture() + ".png", ImageEncoder.png(mask));
    }
    if (outputs.contains(Output.IMAGES)) {
      sink.write("background/" + item.picture() + ".png", ImageEncoder.png(finding.background()));
      sink.write(
          "illumination/" + item.picture() + ".png", ImageEncoder.png(finding.illumination()));
    }
    if (outputs.contains(Output.PREVIEWS)) {
      sink.write(
          "previews/" + item.picture() + ".jpg",
          ImageEncoder.jpeg(
              Panels.of(
                  finding,
                  Parallel.pieces(Math.max(frame.width(), frame.height()), PREVIEW_SIZE))));
    }
    return new FrameRecord(
        item.file(),
        item.number(),
        item.frameRate(),
        frame.time().orElse(null),
        finding.status(),
        finding.doubt(),
        frame.photoWidth(),
        frame.photoHeight(),
        finding.candidates(),
        (double) mask.area() / mask.width() / mask.height(),
        item.picture());
  }
}
