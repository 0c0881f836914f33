package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.judge.Boxes;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.Ghosts;
import io.github.tlisd.detect.internal.view.Lighting;
import io.github.tlisd.detect.internal.view.Windows;
import java.awt.Rectangle;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a window can rule out an animal that keeps still, and so becomes its background. */
public final class Stillness {
  /** An animal may well keep still for this long. */
  public static final Duration MOMENT = Duration.ofMinutes(2);

  /** Fewer frames than this prove nothing, unless no animal would have stayed through them. */
  static final int FEW_FRAMES = 6;

  /** Boxes that share less of their area than this show a step, and not a twitch. */
  private static final double SAME_PLACE = 0.5;

  private Stillness() {}

  /** Why the frames in which nothing was found cannot be called empty. */
  static Optional<String> doubt(List<FrameDetection> window, @Nullable Duration duration) {
    List<Frame> frames = window.stream().map(FrameDetection::frame).toList();
    boolean hoursApart =
        window.size() >= Pipeline.LEAST_FRAMES && span(frames).compareTo(Ghosts.LONGEST_STAY) > 0;
    if (window.size() < FEW_FRAMES && !hoursApart) {
      return Optional.of(
          "nothing moved, but "
              + window.size()
              + " frames of this view are too few to rule out a still animal");
    }
    return cameOrWent(window) || timePassed(frames, duration)
        ? Optional.empty()
        : Optional.of(
            "nothing came or went, and these frames may all be of one moment; a still animal cannot"
                + " be ruled out");
  }

  private static boolean timePassed(List<Frame> frames, @Nullable Duration duration) {
    if (duration != null) {
      return duration.compareTo(MOMENT) > 0;
    }
    return span(frames).compareTo(MOMENT) > 0
        || (frames.stream().anyMatch(frame -> frame.time().isEmpty())
            && Lighting.changes(Windows.sample(frames, 12)));
  }

  private static Duration span(List<Frame> frames) {
    List<LocalDateTime> times =
        frames.stream().flatMap(frame -> frame.time().stream()).sorted().toList();
    return times.isEmpty()
        ? Duration.ZERO
        : Duration.between(times.get(0), times.get(times.size() - 1));
  }

  /** What set the camera off is accounted for if it was seen to cross the view, or its edge. */
  private static boolean cameOrWent(List<FrameDetection> window) {
    Frame frame = window.get(0).frame();
    List<Rectangle> boxes =
        window.stream()
            .flatMap(found -> found.boxes().stream().limit(1))
            .map(Boxes::rectangle)
            .toList();
    return boxes.stream()
        .anyMatch(
            box ->
                isAStepFromTheEdge(box, frame)
                    || boxes.stream().anyMatch(other -> Boxes.sharedPart(box, other) < SAME_PLACE));
  }

  /** A step is the animal's own length, up to an eighth of the view. */
  private static boolean isAStepFromTheEdge(Rectangle box, Frame frame) {
    int length = Math.max(box.width, box.height);
    var reach = new Rectangle(box);
    reach.grow(Math.min(length, frame.photoWidth() / 8), Math.min(length, frame.photoHeight() / 8));
    return !new Rectangle(frame.photoWidth(), frame.photoHeight()).contains(reach);
  }
}
