package io.github.tlisd.detect.internal.evaluation;

/**
 * Masks against their labels, pooled over frames.
 *
 * @param emptyMasks the frames in which nothing was marked
 */
public record PixelCounts(long hits, long falseAlarms, long misses, int frames, int emptyMasks) {
  PixelCounts plus(PixelCounts other) {
    return new PixelCounts(
        hits + other.hits,
        falseAlarms + other.falseAlarms,
        misses + other.misses,
        frames + other.frames,
        emptyMasks + other.emptyMasks);
  }

  /** NaN without any object, as the recall is. */
  public double precision() {
    return hits + misses == 0 ? Double.NaN : (double) hits / Math.max(1, hits + falseAlarms);
  }

  public double recall() {
    return (double) hits / (hits + misses);
  }

  /** The F-measure; without any object, the share of empty masks. */
  public double figure() {
    return hits + misses == 0
        ? (double) emptyMasks / frames
        : 2.0 * hits / (2 * hits + misses + falseAlarms);
  }
}
