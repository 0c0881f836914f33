package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import io.github.tlisd.io.internal.photo.Picture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Photos as instruments, raw converters and failing cameras save them. */
class OddPhotosTest {
  private static final int WIDTH = 48;
  private static final int HEIGHT = 32;

  @TempDir Path folder;

  private static int scene(int pixel) {
    return 40 + pixel % WIDTH * 3 + pixel / WIDTH;
  }

  private static byte[] encode(String format, int width) throws IOException {
    var bytes = new ByteArrayOutputStream();
    ImageIO.write(
        Pixels.image(
            IntStream.range(0, width * HEIGHT).map(i -> i * 7919).toArray(), width, HEIGHT),
        format,
        bytes);
    return bytes.toByteArray();
  }

  /** A grey TIFF page, with tags and their values besides the usual. */
  private record Page(
      int width, int bits, int sampleFormat, IntToDoubleFunction sample, int... tags) {}

  private Path tiff(String name, Page... pages) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(1 << 17).put("MM\0*".getBytes(StandardCharsets.US_ASCII));
    for (Page page : pages) {
      var tags =
          new TreeMap<>(
              Map.of(
                  256,
                  page.width,
                  257,
                  HEIGHT,
                  258,
                  page.bits,
                  262,
                  1,
                  278,
                  HEIGHT,
                  339,
                  page.sampleFormat));
      for (int k = 0; k < page.tags.length; k += 2) {
        tags.put(page.tags[k], page.tags[k + 1]);
      }
      var bits = new StringBuilder();
      for (int i = 0; i < page.width * HEIGHT; i++) {
        double value = page.sample.applyAsDouble(i);
        long code =
            page.sampleFormat == 3 ? Float.floatToIntBits((float) value) : Math.round(value);
        bits.append(Long.toBinaryString(code | Long.MIN_VALUE).substring(64 - page.bits));
      }
      int link = file.position();
      tags.put(273, link + 4);
      tags.put(279, bits.length() / 8);
      file.putInt(link + 4 + bits.length() / 8);
      IntStream.range(0, bits.length() / 8)
          .forEach(k -> file.put((byte) Integer.parseInt(bits, 8 * k, 8 * k + 8, 2)));
      file.putShort((short) tags.size());
      tags.forEach(
          (tag, value) ->
              file.putShort(tag.shortValue())
                  .putShort((short) (tag > 279 || tag == 258 || tag == 262 ? 3 : 4))
                  .putInt(1)
                  .putInt(tag > 279 || tag == 258 || tag == 262 ? value << 16 : value));
    }
    return Files.write(folder.resolve(name), Arrays.copyOf(file.array(), file.position() + 4));
  }

  private static int level(Frame frame, int pixel) {
    return frame.rgb()[pixel] & 255;
  }

  @ParameterizedTest
  @CsvSource({"16, 1, 1023", "16, 1, 4095", "10, 1, 1023", "12, 1, 4095", "32, 3, 1", "32, 3, 255"})
  void deepDataThatUsesItsScaleEqualsItsEightBitCopy(int bits, int format, double white)
      throws IOException {
    Frame frame =
        Frames.readPhoto(tiff("a.tif", new Page(WIDTH, bits, format, i -> scene(i) * white / 255)));

    assertThat(IntStream.range(0, WIDTH * HEIGHT)).allMatch(i -> level(frame, i) == scene(i));
  }

  @ParameterizedTest
  @CsvSource({
    "16, 1, 29000, 1, 65535",
    "16, 2, -900, 1, -32768",
    "32, 1, 290000, 10, 0",
    "32, 3, 290, 0.01, NaN",
    "32, 3, -5, 0.01, -9999"
  })
  void thermalDataIsMappedByTheRangeOfItsSequence(
      int bits, int format, double base, double unit, double dead) throws IOException {
    for (int n = 0; n < 5; n++) {
      int warmth = n == 2 ? 500 : 0;
      tiff(
          n + ".tif",
          new Page(
              WIDTH,
              bits,
              format,
              i -> i < WIDTH ? dead : base + unit * (scene(i) + (i / WIDTH == 9 ? warmth : 0))));
    }

    List<Frame> frames = Frames.read(folder);

    int last = WIDTH * HEIGHT - 1;
    assertThat(level(frames.get(0), last) - level(frames.get(0), WIDTH)).isGreaterThan(30);
    assertThat(level(frames.get(2), last)).isEqualTo(level(frames.get(0), last));
    assertThat(level(frames.get(2), 9 * WIDTH) - level(frames.get(0), 9 * WIDTH)).isGreaterThan(90);
  }

  @Test
  void aStackIsASequenceButAThumbnailIsNoFrame() throws IOException {
    Page thumbnail = new Page(8, 8, 1, i -> 0, 254, 1);
    Path stack =
        tiff(
            "a.tif",
            new Page(WIDTH, 8, 1, i -> 10),
            thumbnail,
            new Page(WIDTH, 8, 1, i -> 20),
            new Page(WIDTH, 8, 1, i -> 30));
    tiff("b.tif", thumbnail, new Page(WIDTH, 8, 1, i -> 40));

    assertThat(Frames.read(folder))
        .extracting(frame -> frame.name() + " " + level(frame, 0))
        .containsExactly("a.tif/0 10", "a.tif/1 20", "a.tif/2 30", "b.tif 40");
    assertThatThrownBy(() -> Frames.readPhoto(stack)).hasMessageContaining("several pictures");
    Files.write(stack, Arrays.copyOf(Files.readAllBytes(stack), 4000));
    assertThat(leftOut()).containsOnlyKeys("a.tif");
  }

  private Map<String, String> leftOut() {
    Map<String, String> reasons = new TreeMap<>();
    Frames.read(folder, 64, (file, reason) -> reasons.put(file.getFileName().toString(), reason));
    return reasons;
  }

  @Test
  void whatIsNotReadIsNamedAndNoCardIsBlamed() throws IOException {
    Files.write(folder.resolve("good.jpg"), encode("jpeg", WIDTH));
    tiff("a.NEF", new Page(WIDTH, 8, 1, i -> 9));
    tiff("dng.tif", new Page(WIDTH, 8, 1, i -> 9, 50706, 1));
    Map.of(
            "a.heic",
            "\0\0\0\30ftypheic",
            "avif.jpg",
            "\0\0\0\30ftypavif",
            "b.RAF",
            "FUJIFILMCCD-RAW",
            "photos",
            "PK\3\4",
            "a.tar.gz",
            "?",
            "a.seq",
            "?",
            "a.xlsx",
            "PK\3\4",
            "a.ts",
            "let a = 1;",
            "a.m4a",
            "\0\0\0\30ftypM4A ")
        .forEach(
            (name, start) ->
                AtomicFiles.write(
                    folder.resolve(name), start.getBytes(StandardCharsets.ISO_8859_1)));

    Map<String, String> expected =
        Map.of(
            "a.NEF",
            "NEF",
            "dng.tif",
            "raw",
            "a.heic",
            "HEIC",
            "avif.jpg",
            "AVIF",
            "b.RAF",
            "raw",
            "photos",
            "ZIP",
            "a.tar.gz",
            "archive",
            "a.seq",
            "SEQ");
    assertThat(leftOut())
        .containsOnlyKeys(expected.keySet())
        .allSatisfy(
            (file, reason) ->
                assertThat(reason).contains(expected.get(file)).doesNotContain("card", "damaged"));
  }

  @ParameterizedTest
  @ValueSource(ints = {ImageWriteParam.MODE_DISABLED, ImageWriteParam.MODE_DEFAULT})
  void aJpegIsWholeWithoutItsEndMarkerButNotWithLess(int progressive) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setProgressiveMode(progressive);
    var out = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(
          null,
          new IIOImage(ImageIO.read(new ByteArrayInputStream(encode("png", WIDTH))), null, null),
          options);
    }
    byte[] whole = out.toByteArray();
    int lastScan = new String(whole, StandardCharsets.ISO_8859_1).lastIndexOf("\u00ff\u00da");

    for (int padding : new int[] {0, 900}) {
      assertThat(
              read(Arrays.copyOf(
                      Arrays.copyOf(whole, whole.length - 2), whole.length - 2 + padding))
                  .rgb())
          .isEqualTo(read(whole).rgb());
      for (int length : new int[] {whole.length - 40, lastScan}) {
        assertThatThrownBy(
                () -> read(Arrays.copyOf(Arrays.copyOf(whole, length), length + padding)))
            .hasMessageContaining("damaged");
      }
    }
  }

  private Frame read(byte[] bytes) throws IOException {
    return Frames.readPhoto(Files.write(folder.resolve("photo"), bytes));
  }

  @Test
  void aHeaderThatClaimsMoreThanTheFileCanHoldIsRefused() throws IOException {
    byte[] jpeg = encode("jpeg", WIDTH);
    ByteBuffer.wrap(jpeg)
        .putInt(
            new String(jpeg, StandardCharsets.ISO_8859_1).indexOf("\u00ff\u00c0") + 5,
            20_000 << 16 | 20_000);
    byte[] png = encode("png", WIDTH);
    ByteBuffer.wrap(png).putInt(16, 20_000).putInt(20, 20_000);
    byte[] tiff =
        Files.readAllBytes(tiff("a.tif", new Page(WIDTH, 8, 1, i -> 0, 256, 20_000, 257, 20_000)));

    for (byte[] bytes : List.of(jpeg, png, tiff)) {
      assertThatThrownBy(() -> read(bytes)).hasMessageContaining("20000x20000 pixels, which its");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "01f10300, 22, 070008000900050001 00e807, 42, UTF-16LE",
    "5245434f4e59584832, 62, 070008000900010005 00e807, 126, UTF-16LE",
    "5245434f4e59585546, 59, 0708090105e807, 75, US-ASCII",
    "01f10300, 22, 000700080009000500 0107e8, 42, UTF-16LE",
    "01f10400, 22, 070008000900050001 00e807, 42, UTF-16LE",
    "5245434f4e59584d46, 78, 070008000900050001 00e807, 140, UTF-16LE",
    "5245434f4e59584846344b, 47, 0708090105e807, 132, US-ASCII"
  })
  void theTimeAndSerialNumberInAReconyxNoteAreRead(
      String signature, int offset, String time, int serialAt, String charset) throws IOException {
    byte[] jpeg = encode("jpeg", WIDTH);
    ByteBuffer file =
        ByteBuffer.allocate(jpeg.length + 310)
            .put(jpeg, 0, 2)
            .putShort((short) 0xffe1)
            .putShort((short) 308);
    file.put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII))
        .putInt(8)
        .putShort((short) 1)
        .putInt(0x87690004)
        .putInt(1)
        .putInt(26)
        .putInt(0);
    file.putShort((short) 1).putInt(0x927c0007).putInt(256).putInt(44).putInt(0);
    int note = file.position();
    file.put(note, HexFormat.of().parseHex(signature))
        .put(note + offset, HexFormat.of().parseHex(time.replace(" ", "")))
        .put(note + serialAt, "H500EF0123".getBytes(charset));

    Picture photo = PhotoDecoder.decode("", file.put(312, jpeg, 2, jpeg.length - 2).array(), WIDTH);
    assertThat(photo.frame().time()).contains(LocalDateTime.of(2024, 5, 1, 9, 8, 7));
    assertThat(photo.serial()).isEqualTo("H500EF0123");
  }

  @ParameterizedTest
  @CsvSource({
    "IMG_20240501_060708.jpg, true", "2024-05-01 06.07.08 (2).jpg, true",
        "cam3_20240501060708123.jpg, true", "2024-05-01T06-07-08Z.jpg, true",
    "01-05-2024 06.07.08.jpg, false", "20240501_0607.jpg, false",
        "2024-05-01 at 06.07.08 PM.jpg, false", "20241301_060708.jpg, false",
    "20240501_060708-20240501_060808.jpg, false", "7720240501060708.jpg, false"
  })
  void onlyAnUnambiguousNameGivesATime(String name, boolean timed) throws IOException {
    assertThat(Frames.readPhoto(Files.write(folder.resolve(name), encode("jpeg", WIDTH))).time())
        .isEqualTo(Optional.of(LocalDateTime.of(2024, 5, 1, 6, 7, 8)).filter(time -> timed));
  }
}
