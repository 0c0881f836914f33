package io.github.tlisd.io.internal.photo;

import io.github.tlisd.core.internal.Pixels;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The values that become black and white when a sequence of deep pictures is mapped to 8 bits. */
record Levels(double black, double white) {
  /** A scene that spans less of the way from zero to white is stretched. */
  private static final double ENOUGH_CONTRAST = 0.2;

  /**
   * Spans of the usual scene kept above and below it: room for a warm animal, not for a hot pixel.
   */
  private static final double ABOVE = 3;

  private static final double BELOW = 1.5;

  /**
   * A stretched scene stays this share of its range clear of black, where a change has no ratio.
   */
  private static final double FOOT = 0.25;

  private static final double HEAD = 0.05;

  static Levels of(List<DeepSamples> sequence) {
    double low = median(sequence, DeepSamples::low);
    double high = median(sequence, DeepSamples::high);
    double span = high - low;
    double least = sequence.stream().mapToDouble(DeepSamples::least).min().orElseThrow();
    double most = sequence.stream().mapToDouble(DeepSamples::most).max().orElseThrow();
    if (span > 0) {
      least = Math.max(least, low - BELOW * span);
      most = Math.min(most, high + ABOVE * span);
    }
    double white = fullScale(most);
    if (low >= 0 && (span >= ENOUGH_CONTRAST * white || most <= least)) {
      return new Levels(0, white);
    }
    return new Levels(least - FOOT * (most - least), most + HEAD * (most - least));
  }

  /** 1, or all ones in the fewest bits, so that 10-bit data gives the frames of its 8-bit copy. */
  private static double fullScale(double most) {
    double white = 1;
    // Float data often overshoots a little.
    while (white * 1.05 < most) {
      white = 2 * white + 1;
    }
    return white;
  }

  private static double median(List<DeepSamples> sequence, ToDoubleFunction<DeepSamples> value) {
    return sequence.stream().mapToDouble(value).sorted().toArray()[sequence.size() / 2];
  }

  /** Where there is no value, it is black. */
  int[] rgb(DeepSamples samples) {
    List<float[]> channels = samples.channels();
    float[] red = channels.get(0);
    float[] green = channels.get(channels.size() / 2);
    float[] blue = channels.get(channels.size() - 1);
    int[] rgb = new int[red.length];
    Arrays.setAll(rgb, i -> Pixels.pack(level(red[i]), level(green[i]), level(blue[i])));
    return rgb;
  }

  private double level(float value) {
    return 255 * (value - black) / (white - black);
  }
}
