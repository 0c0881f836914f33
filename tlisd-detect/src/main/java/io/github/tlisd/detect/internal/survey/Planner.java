package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.pipeline.Stillness;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a tree, and divides each of its folders into work units. */
public final class Planner {
  /**
   * A video's window takes every tenth to thirtieth frame of a longer stretch, so that someone who
   * pauses does not become the background. Each window decodes the whole stretch, so large frames
   * get the shorter one.
   */
  private static final int LEAST_INTERLEAVED = 10;

  private static final int MOST_INTERLEAVED = 30;
  private static final int PIXELS_DECODED_PER_FRAME = 10_000_000;

  /** Where an output folder keeps pictures, which no survey may take for photos. */
  public static final Set<String> PICTURE_FOLDERS =
      Set.of("masks", "previews", "background", "illumination");

  /** A folder's files, or why it could not be listed. */
  public record Folder(String name, List<String> files, @Nullable String failure)
      implements Serializable {}

  private Planner() {}

  /** Every folder with files in it, once, in natural order; without litter and earlier results. */
  public static List<Folder> folders(Storage storage) {
    List<Folder> folders = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(""));
    while (!waiting.isEmpty()) {
      String name = waiting.removeFirst();
      try {
        if (seen.add(storage.identity(name))) {
          Storage.Listing listing = storage.list(name);
          boolean results = listing.folders().contains(Storage.child(name, Journal.FOLDER));
          folders.add(new Folder(name, withoutLitter(listing.files()), null));
          withoutLitter(listing.folders()).stream()
              .filter(child -> !results || !PICTURE_FOLDERS.contains(Storage.lastName(child)))
              .forEach(waiting::add);
        }
      } catch (IOException e) {
        Require.that(!name.isEmpty(), "Cannot list the input folder: %s", FileErrors.reason(e));
        folders.add(
            new Folder(name, List.of(), "the folder cannot be listed: " + FileErrors.reason(e)));
      }
    }
    folders.removeIf(folder -> folder.files().isEmpty() && folder.failure() == null);
    folders.sort(Comparator.comparing(Folder::name, ShootingOrder.NATURAL));
    return folders;
  }

  private static List<String> withoutLitter(List<String> names) {
    return names.stream()
        .filter(
            name -> !MediaFiles.isLitter(name) && !Storage.lastName(name).equals(Journal.FOLDER))
        .sorted(ShootingOrder.NATURAL)
        .toList();
  }

  /** The probe that stands for a folder that could not be listed. */
  public static List<Probe> unlisted(Folder folder) {
    return folder.failure() == null
        ? List.of()
        : List.of(new Probe(folder.name() + "/", null, null, null, folder.failure()));
  }

  /** The units of one folder, whatever the order of its probes. */
  static List<WorkUnit> plan(List<Probe> unordered, int size, int frameStep) {
    List<Probe> probes = ShootingOrder.sorted(unordered, Probe::file, Probe::time);
    Map<String, String> pictures = pictureNames(probes);
    int[] places =
        IntStream.range(0, probes.size())
            .filter(k -> probes.get(k).fingerprint() != null)
            .toArray();
    List<Probe> photos = Arrays.stream(places).mapToObj(probes::get).toList();
    List<WorkUnit> units = new ArrayList<>();
    for (List<Integer> window :
        Windows.of(
            photos.stream().map(probe -> Objects.requireNonNull(probe.fingerprint())).toList())) {
      units.add(
          new WorkUnit(
              window.stream()
                  .map(photos::get)
                  .map(
                      probe ->
                          new WorkUnit.Item(
                              probe.file(),
                              -1,
                              0,
                              pictures.getOrDefault(probe.file(), probe.file())))
                  .toList(),
              null,
              OtherTimes.ofPhotos(probes, places[window.get(0)]),
              List.of()));
    }
    List<FrameRecord> failures = new ArrayList<>();
    for (int index = 0; index < probes.size(); index++) {
      Probe probe = probes.get(index);
      Videos.Info video = probe.video();
      if (probe.failure() != null) {
        failures.add(FrameRecord.failed(probe.file(), -1, 0, probe.failure()));
      }
      if (video != null) {
        units.addAll(videoUnits(probe, video, OtherTimes.ofClip(probes, index), size, frameStep));
        if (video.announced() > video.frames()) {
          failures.add(
              FrameRecord.failed(
                  probe.file(),
                  video.frames(),
                  video.frameRate(),
                  "the video is cut short after "
                      + video.frames()
                      + " of "
                      + video.announced()
                      + " frames; copy it from the card again"));
        }
      }
    }
    if (!failures.isEmpty()) {
      units.add(new WorkUnit(List.of(), null, List.of(), List.copyOf(failures)));
    }
    return units;
  }

  private static List<WorkUnit> videoUnits(
      Probe probe, Videos.Info video, List<WorkUnit.Item> otherTimes, int size, int frameStep) {
    Duration duration = Duration.ofMillis(Math.round(1000 * video.frames() / video.frameRate()));
    double scale = Math.min(1, (double) size / Math.max(video.width(), video.height()));
    int length =
        Windows.length(
            (int) (Math.ceil(video.width() * scale) * Math.ceil(video.height() * scale)));
    List<Integer> numbers =
        IntStream.range(0, Parallel.pieces(video.frames(), frameStep))
            .mapToObj(k -> k * frameStep)
            .toList();
    List<WorkUnit> units = new ArrayList<>();
    int interleaved =
        Math.max(
            LEAST_INTERLEAVED,
            Math.min(
                MOST_INTERLEAVED, PIXELS_DECODED_PER_FRAME / (video.width() * video.height())));
    for (List<Integer> stretch :
        Windows.evenly(numbers, length * Math.max(1, interleaved / frameStep))) {
      int windows = Parallel.pieces(stretch.size(), length);
      for (int first = 0; first < windows; first++) {
        units.add(
            new WorkUnit(
                IntStream.iterate(first, k -> k < stretch.size(), k -> k + windows)
                    .map(stretch::get)
                    .mapToObj(
                        number ->
                            new WorkUnit.Item(
                                probe.file(),
                                number,
                                video.frameRate(),
                                String.format(Locale.ROOT, "%s/%06d", probe.file(), number)))
                    .toList(),
                duration,
                duration.compareTo(Stillness.MOMENT) > 0 ? List.of() : otherTimes,
                List.of()));
      }
    }
    return units;
  }

  /** File names without their endings, for those that stay distinct so; the others keep them. */
  private static Map<String, String> pictureNames(List<Probe> probes) {
    Map<String, Integer> uses = new HashMap<>();
    for (Probe probe : probes) {
      Stream.of(probe.file(), stem(probe.file()))
          .distinct()
          .forEach(name -> uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum));
    }
    return probes.stream()
        .map(Probe::file)
        .filter(file -> uses.getOrDefault(stem(file).toLowerCase(Locale.ROOT), 0) == 1)
        .collect(Collectors.toMap(file -> file, Planner::stem));
  }

  private static String stem(String file) {
    int dot = file.lastIndexOf('.');
    return dot > file.lastIndexOf('/') + 1 ? file.substring(0, dot) : file;
  }

  /** The records of one folder as the output files list them. */
  public static List<FrameRecord> inOrder(List<FrameRecord> records) {
    return ShootingOrder.sorted(
        records.stream().sorted(Comparator.comparingInt(FrameRecord::number)).toList(),
        FrameRecord::file,
        FrameRecord::taken);
  }
}
