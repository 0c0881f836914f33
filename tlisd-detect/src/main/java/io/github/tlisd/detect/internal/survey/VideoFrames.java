package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.RecentBytes;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.photo.Picture;
import io.github.tlisd.io.internal.video.VideoReader;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the frames of videos. The windows of a stretch interleave, so each needs all of it decoded.
 * One pass therefore serves as many as fit, and further passes find the stretch's bytes in memory.
 */
final class VideoFrames implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(VideoFrames.class);

  /** The share of the memory that holds coded bytes: at the most, 40 seconds of 12 Mbit/s. */
  private static final int BYTES_PART = 4;

  private final Storage storage;
  private final int size;
  private final long mostBytes;
  private final IdentityHashMap<WorkUnit, FrameSource.Loaded> ahead = new IdentityHashMap<>();
  private List<WorkUnit> expected = List.of();
  private @Nullable Open open;

  private record Open(String file, SeekableByteChannel channel, VideoReader reader) {}

  /** It keeps at most that many bytes from one window to the next. */
  VideoFrames(Storage storage, int size, long mostBytes) {
    this.storage = storage;
    this.size = size;
    this.mostBytes = mostBytes;
  }

  void expect(List<WorkUnit> units) {
    expected = units;
  }

  FrameSource.Loaded load(WorkUnit unit) {
    FrameSource.Loaded known = ahead.remove(unit);
    if (known != null) {
      return known;
    }
    ahead.clear();
    WorkUnit.Item first = unit.items().get(0);
    List<WorkUnit> together =
        Stream.concat(Stream.of(unit), expected.stream().skip(expected.indexOf(unit) + 1L))
            .takeWhile(other -> other.isOfVideo() && other.items().get(0).isReadWith(first))
            .limit(1 + (mostBytes - mostBytes / BYTES_PART) / Integer.BYTES / unit.pixels())
            .toList();
    List<FrameSource.Loaded> all = read(together.stream().map(WorkUnit::items).toList());
    IntStream.range(1, all.size()).forEach(k -> ahead.put(together.get(k), all.get(k)));
    return all.get(0);
  }

  /** One frame, which leaves alone what is kept. */
  FrameSource.Loaded load(WorkUnit.Item item) {
    try (var own = new VideoFrames(storage, size, 0)) {
      return own.read(List.of(List.of(item))).get(0);
    }
  }

  private List<FrameSource.Loaded> read(List<List<WorkUnit.Item>> windows) {
    WorkUnit.Item first = windows.get(0).get(0);
    int[] numbers =
        windows.stream().flatMap(List::stream).mapToInt(WorkUnit.Item::number).sorted().toArray();
    Map<Integer, Picture> pictures = new HashMap<>();
    String failure = "the frame is damaged; copy the video from the card again";
    try {
      for (Picture picture : reader(first.file()).read(first.packets(), numbers, size)) {
        pictures.put(Integer.parseInt(picture.frame().name()), picture);
      }
    } catch (IOException e) {
      failure = FileErrors.reason(e);
      close();
    }
    List<FrameSource.Loaded> all = new ArrayList<>();
    for (List<WorkUnit.Item> items : windows) {
      var loaded = new FrameSource.Loaded(new TreeMap<>(), new HashMap<>());
      for (int i = 0; i < items.size(); i++) {
        Picture picture = pictures.get(items.get(i).number());
        if (picture == null) {
          loaded.failures().put(i, failure);
        } else {
          loaded.pictures().put(i, picture.as(picture.frame().name(), items.get(i).time()));
        }
      }
      all.add(loaded);
    }
    return all;
  }

  private VideoReader reader(String file) throws IOException {
    if (open == null || !open.file.equals(file)) {
      close();
      var channel = new RecentBytes(storage.open(file), mostBytes / BYTES_PART);
      open = new Open(file, channel, new VideoReader(channel));
    }
    return open.reader;
  }

  @Override
  public void close() {
    Open last = open;
    open = null;
    if (last != null) {
      last.reader.close();
      try {
        last.channel.close();
      } catch (IOException e) {
        LOG.debug("Cannot close {}, which was only read", last.file, e);
      }
    }
  }
}
