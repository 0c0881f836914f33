package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.judge.Boxes;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.judge.Ghosts;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.view.Lighting;
import io.github.tlisd.detect.internal.view.SameView;
import io.github.tlisd.detect.internal.view.Windows;
import java.awt.Rectangle;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stage that rules out an animal that keeps still, and so becomes its window's background. */
public final class StillAnimals {

  /** Fewer frames than this prove nothing, unless no animal would have stayed through them. */
  private static final int FEW_FRAMES = 6;

  /** Frames from other times, against which a still animal is looked for. */
  private static final int MOST_OTHERS = 16;

  /** Boxes that share less of their area than this show a step, and not a twitch. */
  private static final double SAME_PLACE = 0.5;

  private static final String FEW_BURSTS =
      "this view was taken on under three occasions; a still animal cannot be ruled out";

  private StillAnimals() {}

  /** Where the window cannot prove its frames empty, frames of its view from other times may. */
  static List<FrameDetection> ruleOut(
      List<FrameDetection> window,
      WindowContext context,
      Function<List<Frame>, List<FrameDetection>> detect) {
    List<Frame> quiet =
        window.stream()
            .filter(found -> found.boxes().isEmpty())
            .map(FrameDetection::frame)
            .toList();
    String doubt = quiet.isEmpty() ? null : doubt(window, context.duration()).orElse(null);
    if (doubt == null) {
      return window;
    }
    // Quiet frames all look alike, so one stands for them; frames too few to judge stand for
    // themselves.
    boolean unjudged = window.size() < Passes.LEAST_FRAMES;
    List<Frame> asked = unjudged ? quiet : List.of(quiet.get(quiet.size() / 2));
    List<Frame> others = SameView.as(asked.get(0), context.otherTimes().get(), MOST_OTHERS);
    if (others.size() < Passes.LEAST_FRAMES) {
      return window.stream().map(found -> found.doubtingEmpty(doubt)).toList();
    }
    List<FrameDetection> answers =
        detect.apply(Stream.concat(asked.stream(), others.stream()).toList());
    FrameDetection answer = answers.get(0);
    return (unjudged ? answers.subList(0, asked.size()) : window)
        .stream()
            .map(
                found ->
                    !unjudged && found.boxes().isEmpty() && !answer.boxes().isEmpty()
                        ? answer.showing(found.frame())
                        : found)
            .map(found -> answers.size() < FEW_FRAMES ? found.doubtingEmpty(doubt) : found)
            .toList();
  }

  /** Why the frames in which nothing was found cannot be called empty. */
  private static Optional<String> doubt(List<FrameDetection> window, @Nullable Duration duration) {
    List<Frame> frames = window.stream().map(FrameDetection::frame).toList();
    boolean hoursApart =
        window.size() >= Passes.LEAST_FRAMES && span(frames).compareTo(Ghosts.LONGEST_STAY) > 0;
    if (window.size() < FEW_FRAMES && !hoursApart) {
      return Optional.of(
          "nothing moved, but "
              + window.size()
              + " frames of this view are too few to rule out a still animal");
    }
    boolean timed = frames.stream().allMatch(frame -> frame.time().isPresent());
    int bursts =
        duration == null ? Occasions.bursts(frames).orElse(Occasions.LEAST) : Occasions.LEAST;
    // Without times, a scene that something has crossed is all that tells another occasion.
    boolean crossed = cameOrWent(window);
    if (bursts < Occasions.LEAST && timed && !(crossed && Occasions.lightJumps(frames))) {
      return Optional.of(FEW_BURSTS);
    }
    if (!crossed && !timePassed(frames, duration)) {
      return Optional.of(
          "nothing came or went, and these frames may all be of one moment; a still animal cannot"
              + " be ruled out");
    }
    return !crossed && bursts == 2 ? Optional.of(FEW_BURSTS) : Optional.empty();
  }

  private static boolean timePassed(List<Frame> frames, @Nullable Duration duration) {
    if (duration != null) {
      return duration.compareTo(Occasions.MOMENT) > 0;
    }
    return span(frames).compareTo(Occasions.MOMENT) > 0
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
