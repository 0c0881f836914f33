package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What tells a photo's camera, and its place among that camera's photos.
 *
 * @param time by the camera's clock
 * @param offset of that clock from UTC, if the photo says
 */
public record Photo(
    String file,
    @Nullable LocalDateTime time,
    @Nullable ZoneOffset offset,
    Traits traits,
    Fingerprint fingerprint) {
  /** Photos of a view that are compared with another's. */
  private static final int SAMPLE = 8;

  public static List<Photo> sample(List<Photo> photos) {
    return Windows.sample(photos, SAMPLE);
  }

  double agreement(Photo other) {
    return traits.grain().agreement(other.traits.grain());
  }

  double likeness(Photo other) {
    return fingerprint.likeness(other.fingerprint);
  }
}
