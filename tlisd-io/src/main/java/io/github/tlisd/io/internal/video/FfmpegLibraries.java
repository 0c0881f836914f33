package io.github.tlisd.io.internal.video;

import io.github.tlisd.core.internal.JavaCpp;
import java.util.List;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.swscale;

/** The parts of FFmpeg that are used. */
final class FfmpegLibraries {
  private FfmpegLibraries() {}

  /** Loads them all now, where each would otherwise load at its first use. */
  static void load() {
    JavaCpp.alone(() -> List.of(avformat.avformat_version(), swscale.swscale_version()));
  }
}
