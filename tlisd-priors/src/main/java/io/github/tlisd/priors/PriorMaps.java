package io.github.tlisd.priors;

import io.github.tlisd.core.Decomposition;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Tensor;
import java.awt.image.BufferedImage;
import java.util.List;

/**
 * A sequence as the tensor D, shaped (pixels, frames, slices), in float. Slice 0 is intensity.
 * Closing it frees the tensor. Not for implementing: methods may be added.
 */
public interface PriorMaps extends AutoCloseable {
  /**
   * A cluster of the frames' invariant directions.
   *
   * @param degrees its centre, from 0 to 180
   * @param support the share of the frames with a direction that are in it
   * @param dominant whether it has enough support for a map; the largest always has
   */
  record Direction(double degrees, double support, boolean dominant) {}

  /** D. */
  Tensor tensor();

  /** The frames, in the order of the columns. */
  List<Frame> frames();

  /** The pixels that were left out, and are zero in every slice. */
  Mask ignored();

  /** What each frontal slice holds. */
  List<String> sliceNames();

  /** What one unit of a slice is worth: its noise in logarithms, or 1 for the paper's maps. */
  double scale(int slice);

  /**
   * For the paper's maps, each frame's direction of least entropy in degrees, or NaN for a frame
   * without colour. Empty for the calibrated maps.
   */
  List<Double> angles();

  /** For the paper's maps, the clusters of those angles, largest first. */
  List<Direction> clusters();

  /** L for one frame, as a picture: in colour for the calibrated maps, in grey for the paper's. */
  BufferedImage background(Decomposition parts, int frame);

  /** C for one frame, as a picture in which mid grey is no change and darker is shadow. */
  BufferedImage illumination(Decomposition parts, int frame);

  /** The width of a frame. */
  default int width() {
    return ignored().width();
  }

  /** The height of a frame. */
  default int height() {
    return ignored().height();
  }

  /** The pixels of a frame: n1. */
  default int pixels() {
    return width() * height();
  }

  @Override
  default void close() {
    tensor().close();
  }
}
