package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.cameras.Traits;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import io.github.tlisd.io.internal.photo.Picture;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/** Reads the files of one neighbourhood: first a glance at each, then the frames of a unit. */
public final class FrameSource implements AutoCloseable {
  /** The pictures of some items, and why the others have none, both by their index. */
  record Loaded(SortedMap<Integer, Picture> pictures, Map<Integer, String> failures) {}

  private final Storage storage;
  private final int size;
  private final Map<String, Picture> kept = new ConcurrentHashMap<>();
  private final AtomicLong budget;
  private final VideoFrames videos;

  private FrameSource(Storage storage, int size, long budget) {
    this.storage = storage;
    this.size = size;
    this.budget = new AtomicLong(budget);
    // The windows of photos come first, so those are gone by then.
    videos = new VideoFrames(storage, size, Integer.BYTES * budget);
  }

  /** For probing and running in one place. */
  public static FrameSource keeping(Storage storage, int size, MemoryBudget budget) {
    return new FrameSource(storage, size, budget.keptPixels());
  }

  public static FrameSource of(Storage storage, int size) {
    return new FrameSource(storage, size, 0);
  }

  /** A probe for each file, and one for the folder if it could not be listed. */
  public List<Probe> probe(Folder batch, ProgressMonitor progress) {
    Require.notInterrupted();
    return batch.failure() != null
        ? List.of(Probe.failed(batch.name() + "/", batch.failure()))
        : List.copyOf(
            Parallel.map(
                batch.files().size(),
                i -> {
                  progress.add(1.0 / batch.files().size());
                  return probe(batch.files().get(i));
                }));
  }

  private Probe probe(String file) {
    FileFormat.Kind kind = FileFormat.of(storage, file).kind();
    if (kind == FileFormat.Kind.OTHER) {
      return new Probe(file, null, null, null, null, null, null);
    }
    try (SeekableByteChannel channel = storage.open(file)) {
      try {
        return kind == FileFormat.Kind.VIDEO
            ? probeVideo(file, channel)
            : probePhoto(file, channel);
      } catch (PhotoDecoder.SeveralPictures e) {
        return probeVideo(file, channel);
      }
    } catch (IOException e) {
      return Probe.failed(file, FileErrors.reason(e));
    }
  }

  private Probe probePhoto(String file, SeekableByteChannel channel) throws IOException {
    Picture picture = PhotoDecoder.decode(file, channel, size);
    Frame frame = picture.frame();
    if (budget.addAndGet(-(long) frame.width() * frame.height()) >= 0) {
      kept.put(file, picture);
    }
    return Workbench.during(
        () -> {
          Plane luma = Colour.logLuma(frame);
          return new Probe(
              file,
              frame.time().orElse(null),
              picture.offset(),
              Traits.of(picture, luma),
              Fingerprint.of(frame, luma),
              null,
              null);
        });
  }

  private static Probe probeVideo(String file, SeekableByteChannel channel) throws IOException {
    Videos.Info video = Videos.probe(file, channel);
    return new Probe(file, video.start(), null, null, null, video, null);
  }

  /** Of the middle frame of a video, by which its exposure has settled. */
  Optional<Fingerprint> glance(String file, Videos.Info video) {
    return load(WorkUnit.Item.frame(file, video, video.frames() / 2))
        .map(picture -> Fingerprint.of(picture.frame()));
  }

  /** Says which units are to be loaded, and in what order. */
  void expect(List<WorkUnit> units) {
    videos.expect(units);
  }

  Loaded load(WorkUnit unit, ProgressMonitor progress) {
    if (!unit.isOfVideo()) {
      return loadPhotos(unit.items(), progress);
    }
    Loaded loaded = videos.load(unit);
    progress.add(1);
    return loaded;
  }

  Optional<Picture> load(WorkUnit.Item item) {
    return (item.number() >= 0
            ? videos.load(item)
            : loadPhotos(List.of(item), ProgressMonitor.none()))
        .pictures.values().stream().findFirst();
  }

  private Loaded loadPhotos(List<WorkUnit.Item> items, ProgressMonitor progress) {
    var loaded = new Loaded(new ConcurrentSkipListMap<>(), new ConcurrentHashMap<>());
    Parallel.forEach(
        items.size(),
        i -> {
          String file = items.get(i).file();
          try {
            Picture known = kept.remove(file);
            loaded.pictures.put(
                i, known != null ? known : PhotoDecoder.decode(storage, file, size));
          } catch (IOException e) {
            loaded.failures.put(i, FileErrors.reason(e));
          }
          progress.add(1.0 / items.size());
        });
    return loaded;
  }

  @Override
  public void close() {
    videos.close();
  }
}
