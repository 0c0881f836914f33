package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.priors.PriorMaps;
import java.awt.image.BufferedImage;

/** The library's own maps, which can also draw a part that was solved elsewhere. */
public interface BuiltMaps extends PriorMaps {
  default FramePictures pictures(Decomposition parts, int frame) {
    return new FramePictures(
        frames().get(frame), () -> background(parts, frame), clear -> illumination(parts, frame));
  }

  BufferedImage background(Tensor lowRank, int frame);

  @Override
  default BufferedImage background(Decomposition parts, int frame) {
    return background(parts.lowRank(), frame);
  }

  BufferedImage illumination(Tensor illumination, int frame);

  @Override
  default BufferedImage illumination(Decomposition parts, int frame) {
    return illumination(parts.illumination(), frame);
  }
}
