package io.github.tlisd.cli;

import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.options.internal.DetectorOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a detector for this machine. */
final class LocalOptions {
  @Mixin private DetectorOptions options;

  @Option(names = "--threads", paramLabel = "N", description = "One a core by default.")
  private @Nullable Integer threads;

  MovingObjectDetector detector() {
    return threads == null ? options.detector() : options.detector().threads(threads);
  }
}
