package io.github.tlisd.io.internal.photo;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The samples of a picture of more than 8 bits, at the working size.
 *
 * @param channels one or three; NaN where there is no value
 * @param least the least value at that size
 * @param low what all but a hundredth of the scene exceeds
 */
record DeepSamples(List<float[]> channels, double least, double low, double high, double most) {
  private static final int SAMPLED_SIDE = 200;

  /** Levels of 8 bits that were only widened to 16 are not. */
  static boolean isDeep(BufferedImage image) {
    ColorModel model = image.getColorModel();
    int space = model.getColorSpace().getType();
    if (!(model instanceof ComponentColorModel)
        || model.getComponentSize(0) <= Byte.SIZE
        || (space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB)) {
      return false;
    }
    if (model.getTransferType() != DataBuffer.TYPE_USHORT
        || model.getComponentSize(0) != Short.SIZE) {
      return true;
    }
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int sample : image.getRaster().getSamples(0, y, row.length, 1, 0, row)) {
        if (sample % 257 != 0) {
          return true;
        }
      }
    }
    return false;
  }

  static DeepSamples of(BufferedImage image, int width, int height) {
    Raster raster = image.getRaster();
    int bands = image.getColorModel().getNumColorComponents();
    List<float[]> channels =
        IntStream.range(0, bands).mapToObj(band -> shrunk(raster, band, width, height)).toList();
    DoubleSummaryStatistics all =
        channels.stream()
            .flatMapToDouble(
                values -> IntStream.range(0, values.length).mapToDouble(i -> values[i]))
            .filter(Double::isFinite)
            .summaryStatistics();
    double[] scene = scene(raster, bands);
    return scene.length == 0
        ? new DeepSamples(channels, 0, 0, 0, 0)
        : new DeepSamples(
            channels,
            all.getMin(),
            scene[scene.length / 100],
            scene[scene.length - 1 - scene.length / 100],
            all.getMax());
  }

  /** A sorted sample without its two extreme values, which often mean "no data" or "saturated". */
  private static double[] scene(Raster raster, int bands) {
    int across = Math.min(SAMPLED_SIDE, raster.getWidth());
    int down = Math.min(SAMPLED_SIDE, raster.getHeight());
    double[] sorted =
        IntStream.range(0, across * down)
            .mapToDouble(
                i ->
                    raster.getSampleDouble(
                        i % across * raster.getWidth() / across,
                        i / across * raster.getHeight() / down,
                        i % bands))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double[] inner =
        Arrays.stream(sorted)
            .filter(value -> value > sorted[0] && value < sorted[sorted.length - 1])
            .toArray();
    return inner.length > sorted.length / 10 ? inner : sorted;
  }

  /** Each value is the mean of the finite samples under it. */
  private static float[] shrunk(Raster raster, int band, int width, int height) {
    double[] sums = new double[width * height];
    int[] counts = new int[sums.length];
    double[] row = new double[raster.getWidth()];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getSamples(0, y, row.length, 1, band, row);
      int first = width * (int) ((y + 0.5) * height / raster.getHeight());
      for (int x = 0; x < row.length; x++) {
        if (Double.isFinite(row[x])) {
          int at = first + (int) ((x + 0.5) * width / row.length);
          sums[at] += row[x];
          counts[at]++;
        }
      }
    }
    float[] means = new float[sums.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = (float) (sums[i] / counts[i]);
    }
    return means;
  }
}
