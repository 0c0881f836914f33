package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.MaskRule;
import io.github.tlisd.priors.PriorMaps;
import java.util.List;

/** The default mask rule: learn the view's habits, judge whole regions, draw their outlines. */
public record RegionRule() implements MaskRule {
  @Override
  public List<float[]> confidences(PriorMaps maps, Decomposition parts, double sensitivity) {
    CalibratedParts solution = CalibratedParts.of(maps, parts);
    NoiseModel.Learnt learnt = NoiseModel.learn(solution);
    return Parallel.map(
        solution.frames(),
        j ->
            Outlines.draw(
                    solution.judge(
                        j,
                        learnt.scores().get(j),
                        learnt.noise().brightening(solution.change(j, 0)),
                        sensitivity))
                .values());
  }
}
