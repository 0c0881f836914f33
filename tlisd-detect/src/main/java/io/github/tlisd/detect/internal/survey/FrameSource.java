package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.cameras.Traits;
import io.github.tlisd.detect.internal.pipeline.ProgressMonitor;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import io.github.tlisd.io.internal.photo.Picture;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/** Reads the files of one neighbourhood: first a glance at each, then the frames of a unit. */
public final class FrameSource {
  /** The pictures of some items, and why the others have none, both by their index. */
  record Loaded(SortedMap<Integer, Picture> pictures, Map<Integer, String> failures) {}

  private final Storage storage;
  private final int size;
  private final Map<String, Picture> kept = new ConcurrentHashMap<>();
  private final AtomicLong budget;

  private FrameSource(Storage storage, int size, long budget) {
    this.storage = storage;
    this.size = size;
    this.budget = new AtomicLong(budget);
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
    return new Probe(
        file,
        frame.time().orElse(null),
        picture.offset(),
        Traits.of(picture),
        Fingerprint.of(frame),
        null,
        null);
  }

  private static Probe probeVideo(String file, SeekableByteChannel channel) throws IOException {
    Videos.Info video = Videos.probe(file, channel);
    return new Probe(file, video.start(), null, null, null, video, null);
  }

  /** Of the middle frame of a video, by which its exposure has settled. */
  Optional<Fingerprint> glance(String file, Videos.Info video) {
    return load(
            List.of(WorkUnit.Item.frame(file, video, video.frames() / 2)), ProgressMonitor.none())
        .pictures
        .values()
        .stream()
        .findFirst()
        .map(picture -> Fingerprint.of(picture.frame()));
  }

  /** The items are all photos, or all of one video. */
  Loaded load(List<WorkUnit.Item> items, ProgressMonitor progress) {
    var loaded = new Loaded(new ConcurrentSkipListMap<>(), new ConcurrentHashMap<>());
    if (!items.isEmpty() && items.get(0).number() >= 0) {
      loadVideo(items, loaded);
      progress.add(1);
      return loaded;
    }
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

  private void loadVideo(List<WorkUnit.Item> items, Loaded loaded) {
    int[] numbers = items.stream().mapToInt(WorkUnit.Item::number).toArray();
    String failure = "the frame is damaged; copy the video from the card again";
    try (SeekableByteChannel channel = storage.open(items.get(0).file())) {
      for (Picture picture : Videos.read(channel, numbers, size)) {
        String name = picture.frame().name();
        int i = Arrays.binarySearch(numbers, Integer.parseInt(name));
        loaded.pictures.put(i, picture.as(name, items.get(i).time()));
      }
    } catch (IOException e) {
      failure = FileErrors.reason(e);
    }
    for (int i = 0; i < numbers.length; i++) {
      if (!loaded.pictures.containsKey(i)) {
        loaded.failures.put(i, failure);
      }
    }
  }
}
