package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.backend.BufferPool;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.priors.PriorMap;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@code PriorMapBuilder} has been told. */
public record Recipe(
    boolean calibrated,
    int clusters,
    double minSupport,
    long seed,
    int builtInMaps,
    List<PriorMap> ownMaps,
    @Nullable Mask ignored)
    implements Serializable {
  /**
   * Builds the tensor.
   *
   * @param pool lends its memory, if it is the calibrated one
   */
  public BuiltMaps build(List<Frame> frames, @Nullable BufferPool pool) {
    Require.that(!frames.isEmpty(), "There are no frames; give at least one");
    Frame first = frames.get(0);
    for (Frame frame : frames) {
      Require.that(
          frame.width() == first.width() && frame.height() == first.height(),
          "%s differs in size from %s; build each size on its own",
          frame,
          first);
    }
    Mask region = ignoredAt(first.width(), first.height());
    return calibrated
        ? CalibratedMaps.build(List.copyOf(frames), region, this, pool)
        : PaperMaps.build(List.copyOf(frames), region, this);
  }

  public Mask ignoredAt(int width, int height) {
    return ignored == null ? Mask.empty(width, height) : ignored.resized(width, height);
  }

  /** The user's maps of one frame. */
  List<Plane> own(Frame frame) {
    List<Plane> planes = new ArrayList<>();
    for (PriorMap map : ownMaps) {
      float[] values = map.of(frame).clone();
      int number = planes.size() + 1;
      Require.that(
          values.length == frame.width() * frame.height(),
          "Own prior map %d gave %d values for %s; it must give one a pixel",
          number,
          values.length,
          frame);
      for (float value : values) {
        if (!Float.isFinite(value)) {
          throw new InvalidInputException(
              "Own prior map "
                  + number
                  + " gave "
                  + value
                  + " for "
                  + frame
                  + "; it must give finite values");
        }
      }
      planes.add(new Plane(values, frame.width(), frame.height()));
    }
    return planes;
  }

  List<String> names(List<String> builtIn) {
    return Stream.concat(
            builtIn.stream(), IntStream.rangeClosed(1, ownMaps.size()).mapToObj(i -> "own " + i))
        .toList();
  }
}
