package io.github.tlisd.io;

import static io.github.tlisd.io.CountingFrames.FRAMES;
import static io.github.tlisd.io.CountingFrames.number;
import static io.github.tlisd.io.CountingFrames.probe;
import static io.github.tlisd.io.CountingFrames.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.video.Videos;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VideosTest {
  @TempDir static Path folder;

  @BeforeAll
  static void drawFrames() throws IOException {
    CountingFrames.drawIn(folder);
  }

  private static Path video(String options, String name) throws IOException, InterruptedException {
    return new CountingFrames(folder).video(options, name);
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v libopenh264 -g 12, a.mp4",
    "-c:v libopenh264 -g 12, a.avi",
    "-c:v libopenh264 -g 12, a.mkv",
    "-c:v libopenh264 -g 12, a.MTS",
    "-c:v libopenh264 -g 12, a.flv",
    "-c:v libopenh264 -g 12, a.h264",
    "-c:v libvpx-vp9 -g 12 -deadline realtime, a.webm",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 12, a.mp4",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 12, a.avi",
    "-c:v mpeg2video -q:v 2 -bf 2 -g 12 -f vob, program-stream.mp4",
    "-c:v mpeg2video -q:v 2 -bf 2 -g 12, a.ts",
    "-c:v mpeg2video -q:v 2 -bf 2 -g 12, a.m2v",
    "-c:v wmv2 -q:v 2 -g 12, a.asf",
    "-c:v mjpeg -q:v 2, a.avi",
    "-c:v mjpeg -q:v 2, a.mov",
    "-c:v mjpeg -q:v 2 -f mjpeg, stream.jpg",
    "-c:v mjpeg -q:v 2 -f mpjpeg, a.mjpg",
    "-f apng, a.png",
    "'-vf split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none', a.gif",
    "-c:v libwebp_anim -lossless 1 -pix_fmt bgra, a.webp"
  })
  void everyFrameGetsItsExactNumber(String options, String name)
      throws IOException, InterruptedException {
    assertExactNumbers(video(options, name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"packed.avi", "packed.mkv", "packed.m4v"})
  void soDoesEveryFrameOfXvid(String name) throws IOException, InterruptedException {
    XvidStream.pack(video("-c:v mpeg4 -q:v 2 -bf 1 -g 12 -f m4v", "plain.m4v"), folder);
    String format = name.endsWith("m4v") ? " -f m4v" : "";

    assertExactNumbers(
        Ffmpeg.convert(
            folder.resolve("%d.m4v"),
            "-f image2 -c:v mpeg4 | -c copy" + format,
            folder.resolve(name)));
  }

  @Test
  void aPictureThatIsOnlyReferredToIsNoFrame() throws IOException, InterruptedException {
    String options = "-c:v libvpx -b:v 200k -g 40 -auto-alt-ref 1 -lag-in-frames 16";
    String moving = "-vf loop=39:1:0,scroll=h=0.01 -frames:v 40 ";
    String log = " -passlogfile " + folder.resolve("passes") + " -pass ";
    video(moving + options + log + 1, "hidden.ivf");
    Path file = video(moving + options + log + 2, "hidden.ivf");

    assertThat(Files.readAllBytes(file)[24]).as("packets").isGreaterThan((byte) FRAMES);
    assertThat(probe(file).frames()).isEqualTo(FRAMES);
    assertThat(Frames.readVideo(file, 1, 48)).hasSize(FRAMES);
  }

  private static void assertExactNumbers(Path file) throws IOException {
    assertThat(Frames.readVideo(file, 1, 48)).hasSize(FRAMES);
    List<Frame> frames = new ArrayList<>(Frames.readVideo(file, 3, 48));
    frames.addAll(read(file, 23, 24, 35));
    frames.addAll(read(file, 36, 39));

    assertThat(probe(file).frames()).isEqualTo(FRAMES);
    assertThat(probe(file).failure()).isEmpty();
    assertThat(frames)
        .hasSize(19)
        .allSatisfy(
            frame -> {
              assertThat(Pixels.green(frame.toImage().getRGB(24, 26)))
                  .isCloseTo(20 + 5 * number(frame), within(2));
              assertThat(Pixels.red(frame.toImage().getRGB(24, 2))).isGreaterThan(180);
              assertThat(frame.photoWidth()).isEqualTo(96);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v libopenh264 -b:v 2M -g 12, a.mp4",
    "-c:v libopenh264 -b:v 2M -g 12, a.avi",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 12, a.avi",
    "-c:v mpeg4 -q:v 2 -bf 2 -g 12, a.mp4",
    "-c:v mpeg4 -q:v 2 -g 12 -cluster_size_limit 1, a.mkv",
    "-c:v mpeg2video -q:v 2 -g 12, a.ts",
    "-c:v mjpeg -q:v 2, a.avi"
  })
  void damagedFramesAreLeftOutAndTheRestKeepTheirNumbers(String options, String name)
      throws IOException, InterruptedException {
    Path file = video(options, name);
    List<Frame> whole = Frames.readVideo(file, 1, 48);
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, bytes.length * 40 / 100, bytes.length * 46 / 100, (byte) 0);
    Files.write(file, bytes);

    List<Frame> left = Frames.readVideo(file, 1, 48);

    assertThat(probe(file).frames()).isEqualTo(FRAMES);
    assertThat(left)
        .hasSizeBetween(FRAMES - 16, FRAMES - 1)
        .allMatch(frame -> Arrays.equals(frame.rgb(), whole.get(number(frame)).rgb()));
    assertThat(IntStream.range(0, FRAMES).filter(n -> Parallel.using(4, () -> isRead(file, n))))
        .as("wherever decoding starts, and on any number of threads")
        .containsExactlyElementsOf(left.stream().map(CountingFrames::number).toList());
  }

  private static boolean isRead(Path file, int number) {
    return !FileErrors.reading(file, () -> read(file, number)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v mjpeg, a.avi",
    "-c:v mjpeg -movflags faststart, a.mov",
    "-c:v mjpeg, a.mkv",
    "-c:v wmv2, a.asf",
    "-c:v flv, a.flv"
  })
  void aCutVideoIsKnownToBeCut(String options, String name)
      throws IOException, InterruptedException {
    byte[] bytes = Files.readAllBytes(video(options, name));

    Videos.Info info =
        probe(Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, bytes.length * 2 / 3)));

    assertThat(info.frames()).isBetween(1, FRAMES - 1);
    assertThat(info.cutShort()).isTrue();
  }

  @Test
  void editsDroppedFramesAndALostIndexAreNoCut() throws IOException, InterruptedException {
    Path trimmed =
        Ffmpeg.convert(
            video("-c:v mpeg4 -g 12", "a.mp4"),
            "-ss 0.72 | -c copy",
            folder.resolve("trimmed.mp4"));
    Path gaps = video("-vf select=mod(n\\,4)-2 -fps_mode passthrough -c:v mpeg4", "gaps.avi");
    byte[] avi = Files.readAllBytes(video("-c:v mjpeg", "a.avi"));
    Path unindexed =
        Files.write(folder.resolve("unindexed.avi"), Arrays.copyOf(avi, avi.length - 100));

    assertThat(List.of(probe(trimmed), probe(gaps), probe(unindexed)))
        .noneMatch(Videos.Info::cutShort)
        .extracting(Videos.Info::frames)
        .containsExactly(22, 30, FRAMES);
    assertThat(Pixels.green(read(trimmed, 0).get(0).toImage().getRGB(24, 26)))
        .isCloseTo(110, within(2));
    assertThat(probe(gaps).seconds()[2]).isCloseTo(3 / 25.0, within(1e-9));
  }

  @Test
  void framesHaveTheirPlaceAndTimeAtAVariableRate() throws IOException, InterruptedException {
    Path file =
        video(
            "-vf setpts=N*N -fps_mode passthrough -c:v mpeg4 -bf 2 -metadata"
                + " creation_time=2024-05-01T06:00:00Z",
            "a.mp4");

    assertThat(probe(file).seconds()[10]).isCloseTo(4, within(1e-9));
    assertThat(Frames.readVideo(file, 10, 48).get(1).time())
        .contains(LocalDateTime.of(2024, 5, 1, 6, 0, 4));
    assertThat(probe(video("-c:v mpeg4", "gate_2023-02-01_10-11-12.mp4")).start())
        .isEqualTo("2023-02-01T10:11:12");
    assertThat(probe(video("-c:v mpeg4", "a.mp4")).start()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"bt709, tv", "bt709, pc", "smpte170m, pc", "bt2020, tv"})
  void theColourMatrixAndRangeAreHonoured(String matrix, String range)
      throws IOException, InterruptedException {
    Path file =
        video(
            "-vf scale=out_color_matrix="
                + matrix
                + ":out_range="
                + range
                + ",format=yuv420p -c:v ffv1",
            "a.mkv");

    BufferedImage image = read(file, 2).get(0).toImage();

    assertThat(Pixels.red(image.getRGB(24, 2))).isCloseTo(0xd0, within(2));
    assertThat(Pixels.green(image.getRGB(24, 2))).isCloseTo(0x20, within(2));
    assertThat(Pixels.green(image.getRGB(24, 26))).isCloseTo(30, within(1));
  }

  @Test
  void aThermalVideoIsMappedByItsRange() throws IOException, InterruptedException {
    List<Frame> frames =
        Frames.readVideo(
            video("-vf format=gray16le,lut=y=29000+val/200 -c:v ffv1", "a.mkv"), 39, 48);

    assertThat(Pixels.green(frames.get(1).toImage().getRGB(24, 26)))
        .isGreaterThan(100 + Pixels.green(frames.get(0).toImage().getRGB(24, 26)));
  }

  @ParameterizedTest
  @CsvSource({"true, a.h264", "true, a.mp4", "false, a.h264", "false, a.ts"})
  void intraRefreshAndFieldsLoseNoFrameAfterASeek(boolean refresh, String name)
      throws IOException, InterruptedException {
    Path raw =
        Files.write(
            folder.resolve("raw.h264"),
            refresh ? H264Stream.withIntraRefresh(FRAMES) : H264Stream.ofFields(FRAMES));
    Path file =
        name.endsWith("h264")
            ? raw
            : Ffmpeg.convert(raw, "-c copy -bsf:v setts=ts=N*DURATION", folder.resolve(name));

    assertThat(probe(file).frames()).isEqualTo(FRAMES);
    for (int n = 0; n < FRAMES; n++) {
      int renewed = 6 + 12 * (n % H264Stream.COLUMNS);
      assertThat(read(file, n)).as("frame %d", n).hasSize(1);
      assertThat(Pixels.green(read(file, n).get(0).toImage().getRGB(renewed, 6)))
          .isCloseTo((H264Stream.level(n) - 16) * 255 / 219, within(1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ffconcat version 1.0\nfile 'a.ts'\n",
        "#EXTM3U\n"
            + "#EXT-X-TARGETDURATION:2\n"
            + "#EXT-X-MEDIA-SEQUENCE:0\n"
            + "#EXTINF:2,\n"
            + "%s\n"
            + "#EXT-X-ENDLIST\n"
      })
  void aListOfOtherFilesIsNotFollowed(String list) throws IOException, InterruptedException {
    Path file =
        Files.writeString(
            folder.resolve("list.mp4"),
            list.replace("%s", video("-c:v mpeg2video", "a.ts").toString()));

    assertThatThrownBy(() -> Frames.readVideo(file, 1, 48))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not a whole video");
  }
}
