package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;

import io.github.tlisd.io.internal.container.ChainBreak;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;

/**
 * What a video has lost, besides the frames that have a number and do not decode. A header's count
 * or duration cannot tell alone, since it includes frames that were edited out or dropped.
 *
 * @param frames how many of those in the index are worth decoding
 */
record Completeness(Videos.Loss loss, int frames) {
  /** Of other containers, FFmpeg works the duration out from what is left of them. */
  private static final Set<String> WITH_DURATION = Set.of("asf", "avi", "flv", "matroska", "mxf");

  private static final Set<String> BACK_TO_BACK = Set.of("dv", "yuv4mpegpipe");

  /** A demuxer may stumble over a few last bytes, such as a closing boundary. */
  private static final int MOST_TRAILER_BYTES = 64;

  /** The input must have been read to its end. */
  static Completeness of(FfmpegInput input, PacketIndex index, SeekableByteChannel channel)
      throws IOException {
    int frames = index.seconds().length;
    if (input.container().equals("mov") && listsFramesPast(channel.size(), input)) {
      return new Completeness(Videos.Loss.END, frames);
    }
    Optional<ChainBreak> found = ChainBreak.in(channel, input.container());
    boolean gaveUp = input.gaveUp() && channel.size() - input.reached() > MOST_TRAILER_BYTES;
    if (found.isEmpty() && (gaveUp || BACK_TO_BACK.contains(input.container()))) {
      found = ChainBreak.unlessEndingAt(channel, input.reached());
    }
    if (found.isEmpty()) {
      return new Completeness(Videos.Loss.NONE, frames);
    }
    ChainBreak damage = found.get();
    if (damage.soundFrames() < Integer.MAX_VALUE) {
      return new Completeness(Videos.Loss.END, Math.min(frames, damage.soundFrames()));
    }
    boolean goesOn = index.lastPlace() > damage.place();
    if (numbersEveryFrame(input, index, damage, goesOn)) {
      return new Completeness(Videos.Loss.NONE, frames);
    }
    return goesOn
        ? new Completeness(Videos.Loss.WITHIN, frames)
        : new Completeness(Videos.Loss.END, index.lastIsWiped() ? frames - 1 : frames);
  }

  private static boolean listsFramesPast(long size, FfmpegInput input) {
    return IntStream.range(0, avformat_index_get_entries_count(input.stream()))
        .mapToObj(k -> avformat_index_get_entry(input.stream(), k))
        .anyMatch(
            entry ->
                (entry.flags() & AVIndexEntry.AVINDEX_DISCARD_FRAME) == 0 && entry.pos() >= size);
  }

  /** The break may have cost nothing, or only frames that kept their numbers. */
  private static boolean numbersEveryFrame(
      FfmpegInput input, PacketIndex index, ChainBreak damage, boolean goesOn) {
    if (input.container().equals("ogg")) {
      // Most of its timestamps are counted too, and it states no duration to hold them to.
      return false;
    }
    double[] seconds = index.seconds();
    double missing = input.announcedSeconds() - seconds[seconds.length - 1];
    boolean reachesEnd =
        WITH_DURATION.contains(input.container())
            ? input.announcedSeconds() > 0 && Math.abs(missing) < 1.5 / input.frameRate()
            : goesOn && index.firstPlace() < damage.place();
    // An AVI's timestamps count its chunks, so a loss there leaves no pause.
    return reachesEnd && (input.container().equals("avi") || index.isSteady());
  }
}
