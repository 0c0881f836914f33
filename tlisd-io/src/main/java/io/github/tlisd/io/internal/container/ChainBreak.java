package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Optional;

/**
 * The first place where a file does not go on as its container says.
 *
 * @param soundFrames how many frames can be trusted, where a decoder would not notice the break and
 *     none can start again behind it; else the largest int
 */
public record ChainBreak(long place, int soundFrames) {
  /**
   * Empty for a whole file, and for a container that has no chain.
   *
   * @param container FFmpeg's short name for it
   */
  public static Optional<ChainBreak> in(SeekableByteChannel channel, String container)
      throws IOException {
    var file = new FileBytes(channel);
    return switch (container) {
      case "apng" -> PngChunks.check(file);
      case "asf" -> AsfPackets.check(file);
      case "avi" -> RiffChunks.check(file);
      case "flv" -> FlvTags.check(file);
      case "gif" -> GifBlocks.check(file);
      case "ivf" -> IvfFrames.check(file);
      case "matroska" -> MatroskaElements.check(file);
      case "mjpeg", "mpjpeg" -> JpegStream.check(file);
      case "mov" -> Mp4Fragments.check(file);
      case "mpeg" -> ProgramPackets.check(file);
      case "mpegts" -> TransportPackets.check(file);
      case "mxf" -> MxfTriplets.check(file);
      case "ogg" -> OggPages.check(file);
      default -> Optional.empty();
    };
  }

  /** For frames that lie back to back, of which the last that was found ends at that place. */
  public static Optional<ChainBreak> unlessEndingAt(SeekableByteChannel channel, long place)
      throws IOException {
    return new FileBytes(channel).endsAt(place) ? Optional.empty() : at(place);
  }

  static Optional<ChainBreak> at(long place) {
    return after(Integer.MAX_VALUE, place);
  }

  static Optional<ChainBreak> after(int soundFrames, long place) {
    return Optional.of(new ChainBreak(place, Math.max(0, soundFrames)));
  }
}
