package io.github.tlisd.io;

import static io.github.tlisd.io.CountingFrames.FRAMES;
import static io.github.tlisd.io.CountingFrames.probe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Frame;
import io.github.tlisd.io.internal.video.PacketMap;
import io.github.tlisd.io.internal.video.VideoReader;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No frame is lost without a word, and no whole file is called damaged. */
class DamagedVideosTest {
  private static final String GIF = "-vf split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none";

  @TempDir static Path folder;
  private static CountingFrames frames;

  @BeforeAll
  static void drawFrames() throws IOException {
    frames = CountingFrames.drawIn(folder);
  }

  private static Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("changed"), bytes);
  }

  private static byte[] zeroed(byte[] whole, int from, int to) {
    byte[] bytes = whole.clone();
    Arrays.fill(bytes, from, to, (byte) 0);
    return bytes;
  }

  private static byte[] garbled(byte[] whole, int from, int to, Random random) {
    byte[] bytes = whole.clone();
    IntStream.range(from, to).forEach(k -> bytes[k] = (byte) random.nextInt());
    return bytes;
  }

  /** Either all frames have a number, or the file is known to have lost some. */
  private static void assertEveryLossIsMarked(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    assertThat(probe(file)).returns(FRAMES, Videos.Info::frames);
    assertThat(probe(file).failure()).isEmpty();
    assertThat(probe(write(Arrays.copyOf(whole, whole.length + 5000))).failure())
        .as("padded")
        .isEmpty();
    for (int percent : new int[] {31, 57, 83}) {
      int at = whole.length * percent / 100;
      assertThat(probe(write(Arrays.copyOf(whole, at))).cutShort()).as("cut at %d", at).isTrue();
      assertThat(probe(write(zeroed(whole, at, whole.length))).cutShort())
          .as("zeroed from %d", at)
          .isTrue();
      Videos.Info holed = probe(write(zeroed(whole, at, at + whole.length / 10)));
      assertThat(holed.frames() == FRAMES || holed.failure().isPresent())
          .as("%d frames with a hole at %d", holed.frames(), at)
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v libvpx-vp9 -g 12 -deadline realtime, a.webm",
    "-c:v ffv1 -live 1, live.mkv",
    "-c:v msmpeg4 -q:v 2, a.avi",
    "-c:v wmv2 -q:v 2 -g 12, a.asf",
    "-c:v flv -q:v 2, a.flv",
    "-c:v libvpx -deadline realtime -b:v 1M, a.ivf",
    "-c:v mpeg4 -q:v 2 -g 4 -movflags frag_keyframe+empty_moov, fragments.mp4",
    "-c:v mpeg2video -q:v 2, a.ts",
    "-c:v mpeg2video -q:v 2 -f vob, a.mpg",
    "-c:v mpeg2video -q:v 2, a.mxf",
    "-c:v libvpx -deadline realtime -b:v 1M -page_duration 100000, a.ogv",
    "-pix_fmt yuv420p, a.y4m",
    "-f apng, a.png",
    "'" + GIF + "', a.gif",
    "-c:v libwebp_anim -lossless 1 -pix_fmt bgra, a.webp"
  })
  void everyContainerIsHeldToItsOwnLength(String options, String name)
      throws IOException, InterruptedException {
    assertEveryLossIsMarked(frames.video(options, name));
  }

  /** ImageIO's GIF has nothing but frames: no delays, and no other extension. */
  @ParameterizedTest
  @CsvSource({"tiff", "gif"})
  void soIsASequenceThatImageIoWrote(String format) throws IOException {
    Path file = folder.resolve("sequence." + format);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    try (var out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int n = 0; n < FRAMES; n++) {
        var image = ImageIO.read(folder.resolve(n + ".bmp").toFile());
        writer.writeToSequence(new IIOImage(image, null, null), null);
      }
      writer.endWriteSequence();
    }

    assertThat(Frames.readVideo(file, 1, 48))
        .hasSize(FRAMES)
        .allMatch(frame -> CountingFrames.number(frame) == CountingFrames.drawnNumber(frame));
    assertEveryLossIsMarked(file);
  }

  /** Where a format has no checksum, only its sizes can tell noise from frames. */
  @ParameterizedTest
  @CsvSource({
    "-c:v libvpx -auto-alt-ref 0 -pix_fmt yuva420p -deadline realtime -b:v 1M, groups.webm",
    "-f lavfi -i sine=d=1.6:r=8000:samples_per_frame=100 -c:v mjpeg -c:a pcm_u8, sound.avi",
    "-c:v wmv2 -q:v 2 -g 12, a.asf",
    // FFmpeg drops a last tag only behind the frames that it reads while opening.
    "-stream_loop 4 | -c:v flv -q:v 2, long.flv",
    "'" + GIF + "', a.gif"
  })
  void noBadSectorHidesAFrame(String options, String name)
      throws IOException, InterruptedException {
    byte[] whole = Files.readAllBytes(frames.video(options, name));
    int all = probe(write(whole)).frames();
    var random = new Random(1);

    for (int at = (whole.length - 1) / 512 * 512; at > whole.length * 4 / 5; at -= 512) {
      int end = Math.min(whole.length, at + 512);
      for (byte[] bytes : List.of(zeroed(whole, at, end), garbled(whole, at, end, random))) {
        Videos.Info info = probe(write(bytes));
        assertThat(info.frames() == all || info.failure().isPresent())
            .as("%d frames with a bad sector at %d", info.frames(), at)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"-c:v mpeg2video -q:v 2, a.ts", "-c:v mpeg2video -q:v 2 -f vob, a.mpg"})
  void aRecordersTrackIsNoLossButOtherDataInPlaceOfFramesIs(String options, String name)
      throws IOException, InterruptedException {
    byte[] whole = Files.readAllBytes(frames.video(options, name));
    int size = whole.length;
    var random = new Random(1);
    byte[] tracked = garbled(Arrays.copyOf(whole, size + 900), size, size + 900, random);

    assertThat(probe(write(tracked)).failure()).isEmpty();
    assertThat(probe(write(garbled(whole, size / 2, size, random))).cutShort()).isTrue();
  }

  @Test
  void joinedRecordingsAreReadUnderEitherStreamsNumber() throws IOException, InterruptedException {
    Path joined = frames.video("-c:v mpeg2video", "joined.ts");
    Path second = frames.video("-c:v mpeg2video -mpegts_start_pid 512", "second.ts");
    Files.write(joined, Files.readAllBytes(second), StandardOpenOption.APPEND);

    assertThat(Frames.readVideo(joined, 1, 48)).hasSize(2 * FRAMES);
  }

  @Test
  void aFileCutWithinItsFirstPacketIsNoClipOfOneFrame() throws IOException, InterruptedException {
    byte[] whole = Files.readAllBytes(frames.video("-c:v wmv2 -q:v 2 -g 12", "a.asf"));

    assertThat(probe(write(Arrays.copyOf(whole, 2560))))
        .returns(1, Videos.Info::frames)
        .returns(true, Videos.Info::cutShort);
  }

  @ParameterizedTest
  @CsvSource({"'" + GIF + "', a.gif", "-f apng, a.png", "-c:v wmv2 -q:v 2 -g 12, a.asf"})
  void theFramesBesideAHoleAreRightOrLeftOut(String options, String name)
      throws IOException, InterruptedException {
    byte[] whole = Files.readAllBytes(frames.video(options, name));

    List<Frame> left =
        Frames.readVideo(write(zeroed(whole, whole.length * 2 / 5, whole.length / 2)), 1, 48);
    List<Frame> before =
        Frames.readVideo(write(zeroed(whole, whole.length * 2 / 5, whole.length)), 1, 48);

    assertThat(List.of(left.size(), before.size())).allMatch(size -> size >= 12 && size < FRAMES);
    assertThat(Stream.concat(left.stream(), before.stream()))
        .allMatch(frame -> CountingFrames.number(frame) == CountingFrames.drawnNumber(frame));
  }

  @Test
  void anAnimationIsNeverTakenForAPhoto() throws IOException, InterruptedException {
    byte[] gif = Files.readAllBytes(frames.video(GIF, "a.gif"));
    int second = 2 * Files.readAllBytes(frames.video(GIF + " -frames:v 1", "one.gif")).length;
    Path uncounted = frames.video("-f apng -seekable 0", "piped.png");

    assertThatThrownBy(() -> Frames.readPhoto(write(zeroed(gif, second / 2 - 1, gif.length))))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> Frames.readPhoto(uncounted)).hasMessageContaining("several");
    assertThat(Frames.readVideo(uncounted, 1, 48)).hasSize(FRAMES);
  }

  @ParameterizedTest
  @CsvSource({"a.mkv", "a.mp4", "a.ts", "a.avi"})
  void aFaultOfTheChannelIsNoEnd(String name) throws IOException, InterruptedException {
    Path file = frames.video("-c:v mpeg4 -q:v 1 -s 192x128", name);
    var bad = new IOException("bad sector");
    PacketMap packets = CountingFrames.probe(file).packets();
    int[] numbers = IntStream.range(0, FRAMES).toArray();

    for (Exception fault : List.of(bad, new UncheckedIOException(bad))) {
      try (SeekableByteChannel channel = failing(file, fault);
          var reader = new VideoReader(channel)) {
        assertThatThrownBy(() -> Videos.probe(name, channel)).isSameAs(fault);
        assertThatThrownBy(() -> reader.read(packets, numbers, 48)).isSameAs(fault);
      }
    }
  }

  /** It cannot read the byte at three quarters of the file. */
  private static SeekableByteChannel failing(Path file, Exception fault) throws IOException {
    SeekableByteChannel real = Files.newByteChannel(file);
    long bad = real.size() * 3 / 4;
    return (SeekableByteChannel)
        Proxy.newProxyInstance(
            DamagedVideosTest.class.getClassLoader(),
            new Class<?>[] {SeekableByteChannel.class},
            (self, method, arguments) -> {
              if (method.getName().equals("read")
                  && real.position() <= bad
                  && real.position() + ((ByteBuffer) arguments[0]).remaining() > bad) {
                throw fault;
              }
              Object result = method.invoke(real, arguments);
              return result == real ? self : result;
            });
  }
}
