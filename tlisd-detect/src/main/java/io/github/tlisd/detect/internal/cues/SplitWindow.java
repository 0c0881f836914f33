package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.image.internal.RegionOfInterest;
import io.github.tlisd.priors.internal.CalibratedMaps;
import io.github.tlisd.priors.internal.SplitFrame;
import java.util.List;

/**
 * The frames of a window against their backgrounds. It is of use until its tensors are closed.
 *
 * @param maps of those frames, or of one still for each occasion
 */
public record SplitWindow(
    List<Frame> frames, Occasions occasions, CalibratedMaps maps, Decomposition parts) {
  /** Where every frame has a column of its own. */
  public static SplitWindow of(CalibratedMaps maps, Decomposition parts) {
    return new SplitWindow(
        maps.frames(), Occasions.of(maps.frames(), maps.calibration().roi()), maps, parts);
  }

  public RegionOfInterest roi() {
    return maps.calibration().roi();
  }

  public SplitFrame split(int j) {
    int column = maps.frames().size() == frames.size() ? j : occasions.of(j);
    return maps.frames().get(column).equals(frames.get(j))
        ? maps.split(parts.lowRank(), column)
        : maps.split(parts.lowRank(), column, frames.get(j));
  }

  public Slices slices() {
    return Slices.of(maps.calibration(), Slices.ratio(parts.settings()));
  }
}
