package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.tlisd.core.internal.Pixels;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A photo with every pixel gives one frame, whatever is around them and whatever decodes it. */
class JpegVariantsTest {
  private static final String SRGB = text(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
  private static final String PROFILE = "ICC_PROFILE\0";

  /** 32 × 16 pixels, red on the left and blue on the right, from {@code jpegtran -arithmetic}. */
  private static final String ARITHMETIC =
      "\u00ff\u00d8"
          + segment(0xdb, "\0" + "\1".repeat(64) + "\1" + "\1".repeat(64))
          + text(
              HexFormat.of()
                  .parseHex(
                      "ffc90011080010002003011100021101031101ffcc000a0010100501101105ffda000c"
                          + "03010002110311003f00ff00ecc2aca3a5c3841063a8da7638adeed1bb10ee417ac0ff"
                          + "d9"));

  @TempDir Path folder;

  /** Prints the pixels of some files, for a test that runs it in another JVM. */
  public static void main(String[] files) {
    for (String file : files) {
      System.out.println(Arrays.toString(Frames.readPhoto(Path.of(file), 48).rgb()));
    }
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private static String segment(int marker, String data) {
    int length = data.length() + 2;
    return "\u00ff" + (char) marker + (char) (length >> 8) + (char) (length & 255) + data;
  }

  private static String encode(String format, int width, int type) throws IOException {
    var random = new Random(1);
    var image = new BufferedImage(width, 32, type);
    IntStream.range(0, 32 * width)
        .forEach(
            i -> image.setRGB(i % width, i / width, 0x603010 + 0x010101 * random.nextInt(128)));
    var bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return text(bytes.toByteArray());
  }

  private static String jpeg(int width) throws IOException {
    return encode("jpeg", width, BufferedImage.TYPE_INT_RGB);
  }

  private static String with(String jpeg, String segments) {
    return jpeg.substring(0, 2) + segments + jpeg.substring(2);
  }

  /** ImageIO writes the standard ones, between the frame's header and the scan. */
  private static String withoutTables(String jpeg) {
    return jpeg.substring(0, jpeg.indexOf("\u00ff\u00c4"))
        + jpeg.substring(jpeg.indexOf("\u00ff\u00da"));
  }

  private Path write(String file) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "", ".jpg"), file, StandardCharsets.ISO_8859_1);
  }

  private int[] read(String file) throws IOException {
    return Arrays.stream(Frames.readPhoto(write(file), 48).rgb()).map(p -> p & 0xffffff).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {48, 243})
  void damagedMetadataChangesNothing(int width) throws IOException {
    String jpeg = jpeg(width);

    for (String segments :
        List.of(
            segment(0xe2, PROFILE),
            segment(0xe2, PROFILE + "\1\1"),
            segment(0xe2, PROFILE + "\1\1" + SRGB.substring(0, 100)),
            segment(0xe2, PROFILE + "\1\2" + SRGB.substring(0, 400)),
            segment(0xe2, PROFILE + "\1\1" + SRGB),
            segment(0xe0, "JFIF\0\2"),
            segment(0xee, "Adobe"),
            segment(0xfe, "padded") + "\0\0\0",
            "\u00ff\u00fe\0\0")) {
      assertThat(read(with(jpeg, segments))).isEqualTo(read(jpeg));
    }
    assertThat(read(withoutTables(jpeg))).isEqualTo(read(jpeg));
  }

  @Test
  void norDoesItInOtherFormats() throws IOException, InterruptedException {
    String png = encode("png", 48, BufferedImage.TYPE_BYTE_INDEXED);
    Path source = Files.writeString(folder.resolve("a.png"), png, StandardCharsets.ISO_8859_1);
    byte[] webp =
        Files.readAllBytes(
            Ffmpeg.convert(
                source, "-c:v libwebp -lossless 1 -pix_fmt bgra", folder.resolve("a.webp")));
    ByteBuffer profiled = ByteBuffer.allocate(webp.length + 30).order(ByteOrder.LITTLE_ENDIAN);
    profiled.put(webp, 0, 4).putInt(webp.length + 22).put(webp, 8, 4);
    profiled.put(
        "VP8X\n\0\0\0 \0\0\0/\0\0\37\0\0ICCP\4\0\0\0none".getBytes(StandardCharsets.US_ASCII));

    assertThat(read(png.substring(0, 33) + "\0\0\0\0iCCP\0\0\0\0" + png.substring(33)))
        .isEqualTo(read(png));
    assertThat(read(text(profiled.put(webp, 12, webp.length - 12).array()))).isEqualTo(read(png));
  }

  @ParameterizedTest
  @ValueSource(ints = {48, 243})
  void aWholeProfileIsApplied(int width) throws IOException {
    String swapped = SRGB.replace("rXYZ", "?XYZ").replace("bXYZ", "rXYZ").replace("?XYZ", "bXYZ");

    int plain = read(jpeg(width))[100];
    int turned = read(with(jpeg(width), segment(0xe2, PROFILE + "\1\1" + swapped)))[100];

    assertThat(Pixels.red(turned)).isCloseTo(Pixels.blue(plain), within(1));
    assertThat(Pixels.blue(turned)).isCloseTo(Pixels.red(plain), within(1));
  }

  @Test
  void arithmeticCodingIsRead() throws IOException {
    int[] rgb = read(ARITHMETIC);

    assertThat(Pixels.red(rgb[3])).isCloseTo(200, within(2));
    assertThat(Pixels.blue(rgb[28])).isCloseTo(200, within(2));
    assertThatThrownBy(() -> read(ARITHMETIC.substring(0, ARITHMETIC.length() - 9)))
        .hasMessageContaining("damaged");
  }

  @Test
  void anotherJdkGivesTheSamePixels() throws IOException, InterruptedException {
    String home = System.getenv("TLISD_OTHER_JAVA");
    assumeTrue(home != null, "Skipped: TLISD_OTHER_JAVA names no second Java");
    List<String> files = List.of(ARITHMETIC, withoutTables(jpeg(48)), withoutTables(jpeg(243)));

    List<int[]> theirs = readInJvm(home, System.getProperty("java.class.path"), files);

    for (int k = 0; k < files.size(); k++) {
      assertThat(theirs.get(k)).isEqualTo(read(files.get(k)));
    }
  }

  /** Blocks of 4 pixels do not line up with a frame's at 243 and 216, as at 2,592 and 2,304. */
  @Test
  void withoutLeptonicaGreyDiffersByRoundingAlone() throws IOException, InterruptedException {
    List<String> files = new ArrayList<>();
    for (int width : new int[] {243, 216, 192}) {
      files.add(encode("jpeg", width, BufferedImage.TYPE_BYTE_GRAY));
    }
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> !jar.contains("leptonica"))
            .collect(Collectors.joining(File.pathSeparator));

    List<int[]> theirs = readInJvm(System.getProperty("java.home"), classPath, files);

    for (int k = 0; k < files.size(); k++) {
      int[] ours = read(files.get(k));
      int[] other = theirs.get(k);
      assertThat(
              IntStream.range(0, ours.length)
                  .map(i -> Math.abs(Pixels.green(ours[i]) - Pixels.green(other[i])))
                  .max()
                  .orElseThrow())
          .isBetween(1, 3);
    }
  }

  private List<int[]> readInJvm(String home, String classPath, List<String> files)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of(home + "/bin/java", "-cp", classPath, getClass().getName()));
    for (String file : files) {
      command.add(write(file).toString());
    }
    Path errors = folder.resolve("errors");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String output = text(process.getInputStream().readAllBytes());
    assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
    return output
        .lines()
        .map(
            line ->
                Arrays.stream(line.split("[\\[\\], ]+"))
                    .skip(1)
                    .mapToInt(Integer::parseInt)
                    .toArray())
        .toList();
  }
}
