package io.github.tlisd.detect.internal.view;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks, from other photos and clips, the frames that show the view of a given one. */
public final class SameView {
  /** Patterns of one view correlate by more than this, whatever the daylight and the animals. */
  private static final double LEAST_LIKENESS = 0.4;

  private SameView() {}

  /** Up to that many, at the frame's own size. */
  public static List<Frame> as(Frame frame, Stream<Frame> others, int most) {
    Fingerprint own = Fingerprint.of(frame);
    return others
        .flatMap(other -> fitted(other, frame).stream())
        .filter(other -> areAlike(own, Fingerprint.of(other)))
        .limit(most)
        .toList();
  }

  /** Of some frames of one size, the most that show the view of any one. */
  public static List<Frame> largest(List<Frame> frames) {
    List<Fingerprint> prints = frames.stream().map(Fingerprint::of).toList();
    return prints.stream()
        .map(
            own ->
                IntStream.range(0, frames.size())
                    .filter(k -> areAlike(own, prints.get(k)))
                    .mapToObj(frames::get)
                    .toList())
        .max(Comparator.comparingInt(List::size))
        .orElseThrow();
  }

  private static boolean areAlike(Fingerprint own, Fingerprint other) {
    return other.lighting().isLike(own.lighting()) && other.likeness(own) > LEAST_LIKENESS;
  }

  /** Whether any of some frames of its size has its coarse pattern. */
  public static boolean isAmong(Frame frame, List<Frame> others) {
    Fingerprint own = Fingerprint.of(frame);
    return others.stream().anyMatch(other -> Fingerprint.of(other).likeness(own) > FolderSets.SURE);
  }

  /** Cameras cut wide clips from the middle of their photos; the reverse leaves rows unseen. */
  private static Optional<Frame> fitted(Frame other, Frame frame) {
    int rows = Math.round((float) other.width() * frame.height() / frame.width());
    if (rows < 1 || rows > other.height() * 1.02) {
      return Optional.empty();
    }
    var area =
        new Rectangle(
            0,
            Math.max(0, other.height() - rows) / 2,
            other.width(),
            Math.min(rows, other.height()));
    UnaryOperator<Plane> fit =
        plane -> Resizing.to(plane.crop(area), frame.width(), frame.height());
    return Optional.of(
        Colour.frame(other.name(), Colour.channels(other).stream().map(fit).toList()));
  }
}
