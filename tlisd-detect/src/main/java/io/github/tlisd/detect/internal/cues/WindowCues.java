package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Workbench;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.image.internal.Plane;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cues of the frames of a window, each set against the others. */
public record WindowCues(
    List<References.Reference> references, List<CellCues> frames, PlaceHistory history) {
  /** Each frame is asked for once, in a step of {@link Workbench}. */
  public static WindowCues of(IntFunction<Residual> window, Occasions occasions) {
    return of(window, occasions, Collections.nCopies(occasions.frames(), null));
  }

  /** With, for each frame, 1 in the cells where it is known not to show the scene; or null. */
  public static WindowCues of(
      IntFunction<Residual> window, Occasions occasions, List<@Nullable Plane> hidden) {
    List<CellCues> alone = Workbench.map(hidden.size(), j -> CellCues.alone(window.apply(j)));
    List<References.Reference> references =
        IntStream.range(0, alone.size())
            .mapToObj(j -> new References.Reference(alone.get(j).appearance(), hidden.get(j)))
            .toList();
    TileProducts products = References.productsOf(references);
    List<CellCues> frames =
        Parallel.map(
            alone.size(),
            j -> alone.get(j).among(References.of(j, references, occasions, products)));
    List<Integer> middles = occasions.middles();
    return new WindowCues(
        references,
        frames,
        PlaceHistory.of(
            middles.stream().map(frames::get).toList(),
            middles.stream().map(references::get).toList()));
  }

  /** What the judge weighs for frame j. */
  public List<Plane> inputs(int j) {
    return history.inputs(frames.get(j));
  }
}
