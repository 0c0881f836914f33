package io.github.tlisd.detect.internal.live;

import io.github.tlisd.detect.internal.cues.CellCues;
import io.github.tlisd.detect.internal.cues.PlaceHistory;
import io.github.tlisd.detect.internal.cues.References;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.image.internal.Plane;
import java.util.List;

/**
 * All that a model of format version 1 remembers. It holds no frame, so each new frame is compared
 * with its own background, and the history of a place is estimated from its noise.
 *
 * @param noise at the working size: 1 in quiet places, and more in leaves, water and sky
 * @param ghosts for each slice, the mean of D - L where no object was
 */
record NoiseMemory(Plane noise, List<Plane> ghosts) implements Memory {
  @Override
  public double prior() {
    return 0;
  }

  @Override
  public Residual corrected(Residual frame) {
    return frame.less(Residual.inPixels(frame.grid(), frame.slices(), ghosts));
  }

  @Override
  public List<Plane> inputs(Residual frame) {
    CellCues cues =
        CellCues.of(
            frame,
            References.after(
                frame.look(), List.of(new References.Reference(frame.backgroundLook(), null))));
    return PlaceHistory.estimated(cues, frame.grid().pool(frame.grid().toPixels(noise)))
        .inputs(cues);
  }
}
