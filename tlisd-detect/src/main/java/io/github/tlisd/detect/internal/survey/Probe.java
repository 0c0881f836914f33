package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.detect.internal.cameras.Traits;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.io.internal.video.Videos;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What planning knows of one file. At most one of fingerprint, video and failure is present; with
 * none, the file holds no frame.
 *
 * @param traits present with the fingerprint
 */
public record Probe(
    String file,
    @Nullable LocalDateTime time,
    @Nullable ZoneOffset offset,
    @Nullable Traits traits,
    @Nullable Fingerprint fingerprint,
    Videos.@Nullable Info video,
    @Nullable String failure)
    implements Serializable {

  static Probe failed(String file, String reason) {
    return new Probe(file, null, null, null, null, null, reason);
  }

  Optional<Photo> photo() {
    return traits == null || fingerprint == null
        ? Optional.empty()
        : Optional.of(new Photo(file, time, offset, traits, fingerprint));
  }

  public boolean isOther() {
    return fingerprint == null && video == null && failure == null;
  }
}
