package io.github.tlisd.detect.internal;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.Plane;
import io.github.tlisd.priors.internal.View;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The regions of the solver's own S. The default rule uses them to learn a view's habits; the
 * ablation also uses them as masks, since they show a regularizer's effect undiluted.
 */
public record FirstLook() implements MaskRule {
  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    return judge(Solution.of(maps, parts), sensitivity, judge -> Outlines.draw(judge).values());
  }

  /** For each frame, the plain objects with a margin. */
  static List<Shape> objects(Solution solution) {
    View view = solution.view();
    return judge(
        solution,
        1,
        judge -> {
          var found = new Shape(view.width(), view.height());
          judge.verdicts().stream()
              .filter(RegionJudge.Verdict::accepted)
              .forEach(verdict -> verdict.region().paint(found));
          return found.grow(Grain.of(view).radius() + 1);
        });
  }

  private static <R> List<R> judge(
      Solution solution, double sensitivity, Function<RegionJudge, R> use) {
    View view = solution.view();
    Evidence evidence = solution.evidence();
    List<Plane> lengths =
        Parallel.map(solution.frames(), j -> evidence.lengths(solution.sparse(j)));
    var nothing = new Shape(view.width(), view.height());
    // Objects are still in this history, so only its quiet end is used, and only half believed.
    Noise noise =
        Noise.learn(lengths, Collections.nCopies(lengths.size(), nothing), view, 0.35, 0.5);
    return Parallel.map(
        lengths.size(),
        j ->
            use.apply(
                solution.judge(
                    j,
                    view.blankOut(noise.normalise(lengths.get(j), nothing, view)),
                    solution.change(j, 0).times(evidence.scales()[0]),
                    sensitivity)));
  }
}
