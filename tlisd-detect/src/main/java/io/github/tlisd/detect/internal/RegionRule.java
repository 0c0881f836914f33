package io.github.tlisd.detect.internal;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.priors.PriorMaps;
import java.util.List;

/** The default mask rule: learn the view's habits, judge whole regions, draw their outlines. */
public record RegionRule() implements MaskRule {
  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    Solution solution = Solution.of(maps, parts);
    Habits.Learnt learnt = Habits.learn(solution);
    return Parallel.map(
        solution.frames(),
        j ->
            Outlines.draw(
                    solution.judge(
                        j,
                        learnt.scores().get(j),
                        learnt.habits().brightening(solution.change(j, 0)),
                        sensitivity))
                .values());
  }
}
