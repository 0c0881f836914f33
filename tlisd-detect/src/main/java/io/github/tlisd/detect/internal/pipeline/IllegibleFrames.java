package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.view.Legibility;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The stage that keeps frames which show too little from being a background, or called empty. */
public final class IllegibleFrames {
  private IllegibleFrames() {}

  /** Detects in all but the blank frames, and gives a detection for every one. */
  public static List<FrameDetection> setAside(
      List<Frame> frames, Function<List<Frame>, List<FrameDetection>> detect) {
    List<Legibility> legibility = Parallel.map(frames.size(), j -> Legibility.of(frames.get(j)));
    List<Frame> usable =
        IntStream.range(0, frames.size())
            .filter(j -> !legibility.get(j).isBlank())
            .mapToObj(frames::get)
            .toList();
    Iterator<FrameDetection> found = detect.apply(usable).iterator();
    return IntStream.range(0, frames.size())
        .mapToObj(j -> qualified(frames.get(j), legibility.get(j), found::next))
        .toList();
  }

  /** What may be claimed of a frame. A blank one is not searched at all. */
  public static FrameDetection qualified(
      Frame frame, Legibility legibility, Supplier<FrameDetection> search) {
    return switch (legibility) {
      case LEGIBLE -> search.get();
      case MOSTLY_LOST -> search.get().doubtingEmpty(legibility.doubt());
      case FEATURELESS -> FrameDetection.undecided(search.get().frame(), legibility.doubt());
      case BLACK, BLOWN_OUT -> FrameDetection.undecided(frame, legibility.doubt());
    };
  }
}
