package io.github.tlisd.io.internal.video;

import io.github.tlisd.io.internal.photo.Pages;
import io.github.tlisd.io.internal.photo.Picture;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Decodes chosen frames of one video. Its demuxer stays open between calls, since some must read
 * all that comes before a place to find it, and then remember the way. It leaves the channel open.
 */
public final class VideoReader implements AutoCloseable {
  private final SeekableByteChannel file;
  private @Nullable FfmpegInput input;

  public VideoReader(SeekableByteChannel file) {
    this.file = file;
  }

  /**
   * Those frames, given in rising order and named by number. Any that are damaged are left out.
   *
   * @param packets those that probing gave, or an excerpt of them
   */
  public List<Picture> read(@Nullable PacketMap packets, int[] numbers, int size)
      throws IOException {
    if (packets == null) {
      return Pages.of(file).orElseThrow(PacketRun.Astray::new).read(numbers, size);
    }
    try {
      FfmpegLibraries.load();
      return decode(packets, numbers, size);
    } catch (LinkageError e) {
      throw Videos.missing(e);
    }
  }

  private List<Picture> decode(PacketMap map, int[] numbers, int size) throws IOException {
    int start = map.keyFor(numbers[0]);
    for (int steps = 0; ; steps++) {
      SortedMap<Integer, Picture> pictures = decodeFrom(start, map, numbers, size);
      int before = map.keyAtOrBefore(start - 1);
      if (pictures.containsKey(numbers[0])
          || before == start
          || steps == PacketMap.MOST_STEPS_BACK) {
        return List.copyOf(pictures.values());
      }
      start = before;
    }
  }

  private SortedMap<Integer, Picture> decodeFrom(int start, PacketMap map, int[] numbers, int size)
      throws IOException {
    int first = map.packetOf(start);
    if (map.anchorFor(first) > 0) {
      for (boolean usualWay : new boolean[] {true, false}) {
        try {
          var run = PacketRun.seeking(open(map), map, first, usualWay);
          return DecodingPass.run(run, start, numbers, size);
        } catch (PacketRun.Astray e) {
          close();
        }
      }
    }
    close();
    return DecodingPass.run(PacketRun.skipping(open(map), map, first), start, numbers, size);
  }

  private FfmpegInput open(PacketMap map) throws IOException {
    if (input == null) {
      input = new FfmpegInput(FfmpegVideo.withFramesApart(file), map.isByIndex());
    }
    return input;
  }

  @Override
  public void close() {
    if (input != null) {
      input.close();
      input = null;
    }
  }
}
