package io.github.tlisd.detect.internal.events;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.view.Legibility;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives each frame its event, a neighbourhood at a time. An event may go on in a later one. */
public final class EventNumbers {
  /** The frames of one file, by their rows. */
  private record File(String name, Timelines.@Nullable Place place, List<Integer> rows) {
    @Nullable LocalDateTime start() {
      return place == null ? null : place.start();
    }
  }

  private static final class Visit {
    /** 0 until its first row is reached. */
    private int number;

    /** Of its last frame that has one. */
    private @Nullable LocalDateTime time;

    /** Of its last frame. */
    private String file = "";

    private double place = Double.NaN;

    /** Whether a frame without a visitor came after that. */
    private boolean interrupted;
  }

  private final EventGap gap;

  /** By timeline. */
  private final Map<Integer, Visit> latest = new HashMap<>();

  private int count;

  public EventNumbers(EventGap gap) {
    this.gap = gap;
  }

  /**
   * For each frame the number of its event, or 0.
   *
   * @param frames with their verdicts, in the order of frames.csv
   * @param places of the files that are on a timeline; any other has events of its own
   */
  public int[] of(List<FrameRecord> frames, Map<String, Timelines.Place> places) {
    Map<Integer, Visit> visits = new HashMap<>();
    Map<Integer, List<File>> timelines = new HashMap<>();
    for (File file : files(frames, places)) {
      if (file.place == null) {
        follow(List.of(file), null, frames, visits);
      } else {
        timelines.computeIfAbsent(file.place.timeline(), key -> new ArrayList<>()).add(file);
      }
    }
    timelines.forEach(
        (timeline, files) ->
            latest.compute(
                timeline,
                (key, open) ->
                    follow(
                        ShootingOrder.sorted(files, File::name, File::start),
                        open,
                        frames,
                        visits)));
    int[] numbers = new int[frames.size()];
    for (int row = 0; row < numbers.length; row++) {
      Visit visit = visits.get(row);
      if (visit != null) {
        visit.number = visit.number == 0 ? ++count : visit.number;
        numbers[row] = visit.number;
      }
    }
    return numbers;
  }

  /** The number of events so far. */
  public int count() {
    return count;
  }

  private static Collection<File> files(
      List<FrameRecord> frames, Map<String, Timelines.Place> places) {
    Map<String, File> files = new LinkedHashMap<>();
    for (int row = 0; row < frames.size(); row++) {
      files
          .computeIfAbsent(
              frames.get(row).file(), name -> new File(name, places.get(name), new ArrayList<>()))
          .rows
          .add(row);
    }
    return files.values();
  }

  /** Notes the visit of each row that shows one, and gives the last. */
  private @Nullable Visit follow(
      List<File> files,
      @Nullable Visit open,
      List<FrameRecord> frames,
      Map<Integer, Visit> visits) {
    Visit visit = open;
    for (File file : files) {
      for (int row : file.rows) {
        FrameRecord frame = frames.get(row);
        if (mayShowAVisitor(frame)) {
          LocalDateTime time = time(file, frame);
          if (visit == null || endsBefore(visit, file, frame)) {
            visit = new Visit();
          }
          visit.time = time == null ? visit.time : time;
          visit.file = file.name;
          visit.place = frame.place();
          visit.interrupted = false;
          visits.put(row, visit);
        } else if (visit != null && frame.status() != Status.FAILED) {
          visit.interrupted = true;
        }
      }
    }
    return visit;
  }

  private static boolean mayShowAVisitor(FrameRecord frame) {
    return frame.status() != Status.EMPTY
        && frame.status() != Status.FAILED
        && !frame.failure().map(Legibility::isDoubt).orElse(false);
  }

  private boolean endsBefore(Visit visit, File file, FrameRecord frame) {
    Duration longest = file.place == null ? gap.inVideo(visit.interrupted) : gap.photos();
    // Without times, a frame that shows no visitor is all that can end an event.
    return pause(visit, file, frame)
        .map(pause -> pause.compareTo(longest) > 0)
        .orElse(visit.interrupted);
  }

  private static Optional<Duration> pause(Visit visit, File file, FrameRecord frame) {
    if (visit.file.equals(file.name)) {
      return seconds(frame.place() - visit.place);
    }
    LocalDateTime time = time(file, frame);
    return visit.time == null || time == null
        ? Optional.empty()
        : Optional.of(Duration.between(visit.time, time));
  }

  private static @Nullable LocalDateTime time(File file, FrameRecord frame) {
    LocalDateTime start = file.start();
    return start == null ? null : start.plus(seconds(frame.place()).orElse(Duration.ZERO));
  }

  private static Optional<Duration> seconds(double seconds) {
    return Double.isNaN(seconds)
        ? Optional.empty()
        : Optional.of(Duration.ofMillis(Math.round(1e3 * seconds)));
  }
}
