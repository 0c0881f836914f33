package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What tells a photo's camera, and its place among that camera's photos.
 *
 * @param time by the camera's clock
 * @param offset of that clock from UTC, if the photo says
 * @param serial the camera's serial number, or empty
 */
public record Photo(
    String file,
    @Nullable LocalDateTime time,
    @Nullable ZoneOffset offset,
    String serial,
    Fingerprint fingerprint,
    Windows.Group group) {
  /** Photos of a camera that are compared with another's. */
  private static final int SAMPLE = 8;

  static List<Fingerprint> sample(List<Photo> photos) {
    return Windows.sample(photos, SAMPLE).stream().map(Photo::fingerprint).toList();
  }

  /** The best likeness of one of those photos to the next; 0 if there is but one. */
  static double steadiness(List<Photo> photos) {
    return IntStream.range(1, photos.size())
        .mapToDouble(k -> photos.get(k - 1).likeness(photos.get(k)))
        .max()
        .orElse(0);
  }

  double likeness(Photo other) {
    return fingerprint.likeness(other.fingerprint);
  }
}
