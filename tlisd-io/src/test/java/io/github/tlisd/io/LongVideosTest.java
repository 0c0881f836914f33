package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Frame;
import io.github.tlisd.io.internal.ReadOnlyChannel;
import io.github.tlisd.io.internal.RecentBytes;
import io.github.tlisd.io.internal.photo.Picture;
import io.github.tlisd.io.internal.video.VideoReader;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongVideosTest {
  private static final int FRAMES = 60 * CountingFrames.FRAMES;
  private static final int[] LATE = {2000, 2001, 2013, 2050, 2099};

  @TempDir static Path folder;

  @BeforeAll
  static void drawFrames() throws IOException {
    CountingFrames.drawIn(folder);
  }

  private static Path video(String options, String name) throws IOException, InterruptedException {
    return new CountingFrames(folder)
        .video(
            "-vf loop=-1:" + CountingFrames.FRAMES + " -frames:v " + FRAMES + " " + options, name);
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v libopenh264 -b:v 1M -g 25, a.mp4",
    "-c:v libopenh264 -b:v 1M -g 25, a.avi",
    "-c:v libopenh264 -b:v 1M -g 25, a.mkv",
    "-c:v libopenh264 -b:v 1M -g 25, a.MTS",
    "-c:v libopenh264 -b:v 1M -g 25, a.flv",
    "-c:v libopenh264 -b:v 1M -g 25, a.h264",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 25, a.mp4",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 25, a.avi",
    "-c:v mpeg2video -q:v 2 -bf 2 -g 25 -f vob, a.mpg",
    "-c:v mpeg2video -q:v 2 -bf 2 -g 25, a.ts",
    "-c:v wmv2 -q:v 2 -g 25, a.asf",
    "-c:v mjpeg -q:v 2, a.avi",
    "-c:v mjpeg -q:v 2 -f mjpeg, stream.jpg"
  })
  void lateFramesAreReadWithoutThoseBefore(String options, String name)
      throws IOException, InterruptedException {
    Path file = video(options, name);
    Videos.Info info = CountingFrames.probe(file);
    var bytes = new AtomicLong();

    List<Frame> frames = read(counting(file, bytes), info);

    assertThat(info.frames()).isEqualTo(FRAMES);
    assertNumbered(frames, LATE);
    assertThat(bytes.get()).isLessThan(Files.size(file) / 3);
  }

  @ParameterizedTest
  @CsvSource({"-movflags frag_keyframe, fragments.mp4", "-live 1, no-cues.mkv"})
  void aFileWithoutATableIsNotSearchedAgainForEachStretch(String options, String name)
      throws IOException, InterruptedException {
    Path file = video("-c:v libopenh264 -b:v 1M -g 25 " + options, name);
    Videos.Info info = CountingFrames.probe(file);
    var bytes = new AtomicLong();

    try (SeekableByteChannel channel = counting(file, bytes);
        var reader = new VideoReader(channel)) {
      for (int first = 0; first < FRAMES; first += 200) {
        int[] ends = {first, first + 199};
        assertNumbered(read(reader, info, ends), ends);
      }
    }

    assertThat(bytes.get()).isLessThan(3 * Files.size(file));
  }

  @Test
  void aSecondPassOverAStretchReadsNothing() throws IOException, InterruptedException {
    Path file = video("-c:v mpeg4 -q:v 2 -g 25", "twice.mp4");
    Videos.Info info = CountingFrames.probe(file);
    var bytes = new AtomicLong();

    try (var channel = new RecentBytes(counting(file, bytes), Files.size(file) / 4);
        var reader = new VideoReader(channel)) {
      read(reader, info, LATE);
      bytes.set(0);
      assertNumbered(read(reader, info, LATE), LATE);
    }

    assertThat(bytes.get()).isZero();
  }

  @Test
  void aVideoThatWasReplacedAfterProbingGivesNoFrames() throws IOException, InterruptedException {
    Videos.Info info = CountingFrames.probe(video("-c:v mpeg4 -q:v 2 -g 25", "replaced.mp4"));
    Path other = video("-c:v mpeg4 -q:v 5 -g 25", "replaced.mp4");

    assertThatThrownBy(() -> read(Files.newByteChannel(other), info))
        .hasMessageContaining("changed while it was read");
  }

  private static List<Frame> read(SeekableByteChannel channel, Videos.Info info)
      throws IOException {
    try (channel;
        var reader = new VideoReader(channel)) {
      return read(reader, info, LATE);
    }
  }

  private static List<Frame> read(VideoReader reader, Videos.Info info, int[] numbers)
      throws IOException {
    return Picture.frames(
        reader.read(info.packetsFor(numbers[0], numbers[numbers.length - 1]), numbers, 48));
  }

  private static void assertNumbered(List<Frame> frames, int[] numbers) {
    assertThat(frames.stream().mapToInt(CountingFrames::number).toArray()).isEqualTo(numbers);
    assertThat(frames.stream().mapToInt(CountingFrames::drawnNumber).toArray())
        .isEqualTo(Arrays.stream(numbers).map(number -> number % CountingFrames.FRAMES).toArray());
  }

  private static SeekableByteChannel counting(Path file, AtomicLong bytes) throws IOException {
    FileChannel real = FileChannel.open(file);
    return new ReadOnlyChannel() {
      @Override
      protected int readAt(long place, ByteBuffer into) throws IOException {
        int count = real.read(into, place);
        bytes.addAndGet(Math.max(0, count));
        return count;
      }

      @Override
      public long size() throws IOException {
        return real.size();
      }

      @Override
      public boolean isOpen() {
        return real.isOpen();
      }

      @Override
      public void close() throws IOException {
        real.close();
      }
    };
  }
}
