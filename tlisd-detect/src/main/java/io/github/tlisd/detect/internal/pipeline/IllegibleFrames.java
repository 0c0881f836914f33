package io.github.tlisd.detect.internal.pipeline;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.judge.FrameDetection;
import io.github.tlisd.detect.internal.view.Legibility;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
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
    List<FrameDetection> detections = new ArrayList<>();
    for (int j = 0; j < frames.size(); j++) {
      String doubt = legibility.get(j).doubt();
      detections.add(
          switch (legibility.get(j)) {
            case LEGIBLE -> found.next();
            case MOSTLY_LOST -> found.next().doubtingEmpty(doubt);
            case FEATURELESS -> FrameDetection.undecided(found.next().frame(), doubt);
            case BLACK, BLOWN_OUT -> FrameDetection.undecided(frames.get(j), doubt);
          });
    }
    return detections;
  }
}
