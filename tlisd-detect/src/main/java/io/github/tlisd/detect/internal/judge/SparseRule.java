package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.PriorMaps;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The regions of the solver's own S. The default rule uses them to learn a view's habits; the
 * ablation also uses them as masks, since they show a regularizer's effect undiluted.
 */
public record SparseRule() implements MaskRule {
  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    return judge(
        CalibratedParts.of(maps, parts), sensitivity, judge -> Outlines.draw(judge).values());
  }

  /** For each frame, the plain objects with a margin. */
  static List<BitMask> objects(CalibratedParts solution) {
    RegionOfInterest roi = solution.roi();
    return judge(
        solution,
        1,
        judge -> {
          var found = new BitMask(roi.width(), roi.height());
          judge.verdicts().stream()
              .filter(RegionJudge.Verdict::accepted)
              .forEach(verdict -> verdict.region().paintInto(found));
          return found.grow(FilterSizes.of(roi).radius() + 1);
        });
  }

  private static <R> List<R> judge(
      CalibratedParts solution, double sensitivity, Function<RegionJudge, R> use) {
    RegionOfInterest roi = solution.roi();
    Evidence evidence = solution.evidence();
    List<Plane> lengths =
        Parallel.map(solution.frames(), j -> evidence.lengths(solution.sparse(j)));
    var nothing = new BitMask(roi.width(), roi.height());
    // Objects are still in this history, so only its quiet end is used, and only half believed.
    NoiseMap noise =
        NoiseMap.learn(lengths, Collections.nCopies(lengths.size(), nothing), roi, 0.35, 0.5);
    return Parallel.map(
        lengths.size(),
        j ->
            use.apply(
                solution.judge(
                    j,
                    roi.zeroOutsideInPlace(noise.normalise(lengths.get(j), nothing, roi)),
                    solution.change(j, 0).multiplyInPlace(evidence.scales()[0]),
                    sensitivity)));
  }
}
