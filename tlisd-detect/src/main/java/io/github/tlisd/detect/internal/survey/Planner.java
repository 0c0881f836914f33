package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.FrameRecord;
import io.github.tlisd.io.internal.video.PacketMap;
import io.github.tlisd.io.internal.video.Videos;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides the files of a neighbourhood into work units. */
public final class Planner {
  /**
   * A video's window takes every tenth to thirtieth frame of a longer stretch, so that someone who
   * pauses does not become the background. Each window decodes the whole stretch, so large frames
   * get the shorter one.
   */
  private static final int LEAST_INTERLEAVED = 10;

  private static final int MOST_INTERLEAVED = 30;
  private static final int PIXELS_DECODED_PER_FRAME = 10_000_000;

  private Planner() {}

  /** The same, whatever the order of the probes. */
  static Plan plan(List<Probe> unordered, int size, int frameStep, MemoryBudget budget) {
    List<Probe> probes =
        byFolder(unordered.stream().filter(probe -> !probe.isOther()), Probe::file).stream()
            .flatMap(
                folder ->
                    ShootingOrder.sorted(folder, Probe::file, Probe::time, Probe::offset).stream())
            .toList();
    Plan photos = new PhotoPlanner(probes, budget).plan();
    List<WorkUnit> units = new ArrayList<>(photos.units());
    List<FrameRecord> failures = new ArrayList<>();
    for (int index = 0; index < probes.size(); index++) {
      Probe probe = probes.get(index);
      Videos.Info video = probe.video();
      if (probe.failure() != null) {
        failures.add(FrameRecord.failed(probe.file(), -1, 0, probe.failure()));
      }
      if (video != null) {
        units.addAll(
            videoUnits(probe, video, OtherTimes.ofClip(probes, index), size, frameStep, budget));
        video
            .failure()
            .map(why -> FrameRecord.failed(probe.file(), video.frames(), video.frameRate(), why))
            .ifPresent(failures::add);
      }
    }
    if (!failures.isEmpty()) {
      units.add(new WorkUnit(List.of(), null, List.of(), List.copyOf(failures), 0));
    }
    return new Plan(units, photos.cameras());
  }

  private static List<WorkUnit> videoUnits(
      Probe probe,
      Videos.Info video,
      List<WorkUnit.Item> otherTimes,
      int size,
      int frameStep,
      MemoryBudget budget) {
    Duration duration = video.duration();
    double scale = Math.min(1, (double) size / Math.max(video.width(), video.height()));
    int pixels = (int) (Math.ceil(video.width() * scale) * Math.ceil(video.height() * scale));
    int length = budget.windowLength(pixels, Math.max(1, video.frames()));
    List<Integer> numbers =
        IntStream.range(0, Parallel.pieces(video.frames(), frameStep))
            .mapToObj(k -> k * frameStep)
            .toList();
    List<WorkUnit> units = new ArrayList<>();
    int interleaved =
        Math.max(
            LEAST_INTERLEAVED,
            Math.min(MOST_INTERLEAVED, PIXELS_DECODED_PER_FRAME / video.width() / video.height()));
    for (List<Integer> stretch :
        Windows.evenly(numbers, length * Math.max(1, interleaved / frameStep))) {
      int windows = Parallel.pieces(stretch.size(), length);
      PacketMap packets = video.packetsFor(stretch.get(0), stretch.get(stretch.size() - 1));
      for (int first = 0; first < windows; first++) {
        units.add(
            new WorkUnit(
                IntStream.iterate(first, k -> k < stretch.size(), k -> k + windows)
                    .map(stretch::get)
                    .mapToObj(number -> WorkUnit.Item.frame(probe.file(), video, number, packets))
                    .toList(),
                duration,
                duration != null && duration.compareTo(Occasions.MOMENT) > 0
                    ? List.of()
                    : otherTimes,
                List.of(),
                (long) pixels * Parallel.pieces(stretch.size() - first, windows)));
      }
    }
    return units;
  }

  /**
   * Records as the output files list them: by folder, then by shooting order, a video's together.
   */
  public static List<FrameRecord> inOrder(List<FrameRecord> records) {
    Stream<List<FrameRecord>> files =
        records.stream()
            .sorted(Comparator.comparingInt(FrameRecord::number))
            .collect(Collectors.groupingBy(FrameRecord::file))
            .values()
            .stream();
    return byFolder(files, file -> file.get(0).file()).stream()
        .flatMap(
            folder ->
                ShootingOrder.sorted(
                    folder,
                    file -> file.get(0).file(),
                    file -> file.get(0).taken(),
                    file -> file.get(0).offset())
                    .stream())
        .flatMap(List::stream)
        .toList();
  }

  private static <T> Collection<List<T>> byFolder(Stream<T> items, Function<T, String> file) {
    return items
        .collect(
            Collectors.groupingBy(
                item -> Storage.folderOf(file.apply(item)),
                () -> new TreeMap<>(ShootingOrder.NATURAL),
                Collectors.toList()))
        .values();
  }
}
