package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How each tracked cue usually runs at each place: high in leaves, water and sky.
 *
 * @param quiet a low quantile, which holds even where animals are in most frames
 * @param busy a high one, which takes in the windy and cloudy frames
 */
public record PlaceHistory(List<Plane> quiet, List<Plane> busy) {
  private static final double QUIET = 0.25;
  private static final double BUSY = 0.8;

  /** About how far those lie from the median. */
  private static final float USUAL_SPREAD = 0.25f;

  /** The cues that are also set against the rest of their own frame. */
  private static final List<Cue> LEVELLED =
      List.of(
          Cue.SPARSE,
          Cue.COARSE_NEW,
          Cue.NEAR_PATTERN,
          Cue.NEXT_PATTERN,
          Cue.NEAR_TONE,
          Cue.FAR_PATTERN,
          Cue.UNEXPLAINED,
          Cue.STIRRED_PATTERN);

  /** The names of the planes of {@link #inputs}. */
  public static final List<String> INPUTS =
      Stream.of(
              Stream.of("inside"),
              Arrays.stream(Cue.values()).map(Cue::label),
              Cue.TRACKED.stream()
                  .flatMap(
                      cue -> Stream.of(cue.label() + "_over_quiet", cue.label() + "_over_busy")),
              LEVELLED.stream().map(cue -> cue.label() + "_over_frame"))
          .flatMap(names -> names)
          .toList();

  /** Learns from a frame of each occasion, without the cells that its references call hidden. */
  static PlaceHistory of(List<CellCues> frames, List<References.Reference> references) {
    Plane shown = frames.get(0).grid().inside().blank();
    for (References.Reference reference : references) {
      Plane hidden = reference.hidden();
      shown.addInPlace(1).addInPlace(-1, hidden == null ? shown.blank() : hidden);
    }
    return of(
        IntStream.range(0, frames.size())
            .mapToObj(
                j ->
                    frames.get(j).tracked().stream()
                        .map(cue -> leaveOut(cue, references.get(j).hidden(), shown))
                        .toList())
            .toList());
  }

  /** From the {@link CellCues#tracked} of each frame. */
  public static PlaceHistory of(List<List<Plane>> frames) {
    List<Plane> quiet = new ArrayList<>();
    List<Plane> busy = new ArrayList<>();
    for (int k = 0; k < Cue.TRACKED.size(); k++) {
      int cue = k;
      List<Plane> both =
          Quantiles.overFrames(frames.stream().map(frame -> frame.get(cue)).toList(), QUIET, BUSY);
      quiet.add(both.get(0).blur(0.8));
      busy.add(both.get(1).blur(0.8));
    }
    return new PlaceHistory(quiet, busy);
  }

  /**
   * The history that one frame suggests, where none was kept.
   *
   * @param noise for each cell, how many times as restless it is as a quiet place
   */
  public static PlaceHistory estimated(CellCues frame, Plane noise) {
    Plane restless = noise.copy().addInPlace(-1).compressInPlace(1);
    List<Plane> usual =
        Cue.TRACKED.stream()
            .map(
                cue ->
                    restless
                        .times(cue == Cue.COARSE_MATCH ? -1 : 1)
                        .addInPlace(frame.grid().median(frame.get(cue))))
            .toList();
    return new PlaceHistory(
        usual.stream().map(plane -> plane.copy().addInPlace(-USUAL_SPREAD)).toList(),
        usual.stream().map(plane -> plane.copy().addInPlace(USUAL_SPREAD)).toList());
  }

  /** A place that no frame shows keeps them all, or it would have no history. */
  private static Plane leaveOut(Plane cue, @Nullable Plane hidden, Plane shown) {
    if (hidden == null) {
      return cue;
    }
    Plane rest = cue.copy();
    for (int i = 0; i < rest.values().length; i++) {
      rest.values()[i] =
          hidden.values()[i] > 0 && shown.values()[i] > 0
              ? Float.POSITIVE_INFINITY
              : rest.values()[i];
    }
    return rest;
  }

  /** What the judge weighs: a frame's cues, alone and against this history and their own frame. */
  public List<Plane> inputs(CellCues frame) {
    Grid grid = frame.grid();
    List<Plane> inputs = new ArrayList<>();
    inputs.add(grid.inside().copy());
    frame.planes().values().forEach(plane -> inputs.add(plane.copy()));
    for (int k = 0; k < Cue.TRACKED.size(); k++) {
      Plane cue = frame.get(Cue.TRACKED.get(k));
      Plane overQuiet = cue.minus(quiet.get(k));
      inputs.add(overQuiet.addInPlace(-grid.median(overQuiet)));
      inputs.add(cue.minus(busy.get(k)));
    }
    LEVELLED.forEach(
        cue -> inputs.add(frame.get(cue).copy().addInPlace(-grid.median(frame.get(cue)))));
    Plane counted = BitMask.above(grid.inside(), 0.4f).toPlane();
    inputs.forEach(plane -> plane.multiplyInPlace(counted));
    return inputs;
  }
}
