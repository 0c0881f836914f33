package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.io.internal.FileCounters;
import java.time.Duration;
import java.util.Optional;

/** A photo of one scene, and the next, which is of another. */
record Turn(Photo last, Photo next) {
  /** Weather and the sun take longer to leave nothing of a view. */
  private static final Duration SUDDEN = Duration.ofMinutes(10);

  /** Empty if a time is missing. */
  Optional<Duration> pause() {
    return last.time() == null || next.time() == null
        ? Optional.empty()
        : Optional.of(Duration.between(last.time(), next.time()).abs());
  }

  boolean isSudden() {
    return pause().filter(pause -> pause.compareTo(SUDDEN) <= 0).isPresent();
  }

  /** Twilight and night may both be infrared, and have nothing in common. */
  boolean isLitAlike() {
    return last.fingerprint().lighting().isLike(next.fingerprint().lighting())
        && (isSudden() || !last.fingerprint().differsByNightfall(next.fingerprint()));
  }

  /** Whether neither the time nor the lighting explains it. */
  boolean isUnexplained() {
    return isLitAlike() && (isSudden() || pause().isEmpty());
  }

  boolean mayBeALamp() {
    return Math.abs(last.fingerprint().level() - next.fingerprint().level())
        > Fingerprint.LIGHT_SWITCH;
  }

  boolean isCounted() {
    return FileCounters.isCounted(last.file()) && FileCounters.goesOn(last.file(), next.file());
  }

  boolean sharesAPatch() {
    return last.traits().grain().sharesAPatch(next.traits().grain());
  }
}
