package io.github.tlisd.io.internal.video;

import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entries_count;
import static org.bytedeco.ffmpeg.global.avformat.avformat_index_get_entry;

import io.github.tlisd.io.internal.MediaFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avformat.AVIndexEntry;

/**
 * Whether a video's file ends early. A header's count of frames cannot tell, since it includes
 * those that were edited out or dropped.
 */
final class Completeness {
  private static final int HEAD_BYTES = 4096;
  private static final String MATROSKA_SEGMENT = "\u0018S\u0080g";
  private static final String ASF_FILE_PROPERTIES = "\u00a1\u00dc\u00ab\u008cG\u00a9\u00cf\u0011";
  private static final String FLV_SIZE = "\0\bfilesize\0";

  private Completeness() {}

  /** The input must have been read to its end. */
  static boolean isCutShort(FfmpegInput input, SeekableByteChannel channel, double lastSeconds)
      throws IOException {
    if (input.container().equals("mov")) {
      long size = channel.size();
      return IntStream.range(0, avformat_index_get_entries_count(input.stream()))
          .mapToObj(k -> avformat_index_get_entry(input.stream(), k))
          .anyMatch(
              entry ->
                  (entry.flags() & AVIndexEntry.AVINDEX_DISCARD_FRAME) == 0 && entry.pos() >= size);
    }
    // A file that lacks only the index at its end has all its frames.
    boolean reachedEnd = Math.abs(input.announcedSeconds() - lastSeconds) < 1.5 / input.frameRate();
    return announcedBytes(input.container(), channel) > channel.size() && !reachedEnd;
  }

  /** 0 if the container does not say. */
  private static long announcedBytes(String container, SeekableByteChannel channel)
      throws IOException {
    if (container.equals("avi")) {
      return endOfRiffChunks(channel);
    }
    ByteBuffer head =
        ByteBuffer.wrap(Arrays.copyOf(MediaFiles.head(channel, HEAD_BYTES), HEAD_BYTES + 128));
    String text = new String(head.array(), StandardCharsets.ISO_8859_1);
    if (container.equals("matroska") && text.contains(MATROSKA_SEGMENT)) {
      int at = text.indexOf(MATROSKA_SEGMENT) + MATROSKA_SEGMENT.length();
      int width = Math.min(8, Long.numberOfLeadingZeros(head.getLong(at)) + 1);
      long unknown = (1L << (7 * width)) - 1;
      long length = (head.getLong(at) >>> (8 * (8 - width))) & unknown;
      return length == unknown ? 0 : at + length + width;
    }
    if (container.equals("asf") && text.contains(ASF_FILE_PROPERTIES)) {
      int at = text.indexOf(ASF_FILE_PROPERTIES);
      boolean broadcast = (head.get(at + 88) & 1) != 0;
      return broadcast ? 0 : head.order(ByteOrder.LITTLE_ENDIAN).getLong(at + 40);
    }
    return container.equals("flv") && text.contains(FLV_SIZE)
        ? (long) head.getDouble(text.indexOf(FLV_SIZE) + FLV_SIZE.length())
        : 0;
  }

  private static long endOfRiffChunks(SeekableByteChannel channel) throws IOException {
    long end = 0;
    while (true) {
      byte[] header = MediaFiles.bytesAt(channel, end, 8);
      if (header.length < 8
          || !new String(header, StandardCharsets.ISO_8859_1).startsWith("RIFF")) {
        return end;
      }
      int length = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(4);
      if (length == -1) {
        return 0;
      }
      end += 8 + Integer.toUnsignedLong(length);
    }
  }
}
