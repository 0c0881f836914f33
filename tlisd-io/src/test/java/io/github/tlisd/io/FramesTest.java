package io.github.tlisd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramesTest {
  private static final int WIDTH = 48;
  private static final int HEIGHT = 32;
  private static final int[] PICTURE =
      IntStream.range(0, WIDTH * HEIGHT)
          .map(i -> Pixels.pack(40 + 12 * (i % WIDTH / 4), 60 + 20 * (i / WIDTH / 4), 120))
          .toArray();

  @TempDir Path folder;

  private static BufferedImage picture(int type) {
    var image = new BufferedImage(WIDTH, HEIGHT, type);
    image.setRGB(
        0,
        0,
        WIDTH,
        HEIGHT,
        Arrays.stream(PICTURE).map(rgb -> rgb | 0xff000000).toArray(),
        0,
        WIDTH);
    return image;
  }

  private static byte[] encode(BufferedImage image, String format) throws IOException {
    var bytes = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, bytes)).isTrue();
    return bytes.toByteArray();
  }

  private static byte[] jpeg() throws IOException {
    return encode(picture(BufferedImage.TYPE_INT_RGB), "jpeg");
  }

  /** A JPEG with an EXIF block of orientation and time. */
  private static byte[] withExif(byte[] jpeg, int orientation, String time) {
    ByteBuffer file =
        ByteBuffer.allocate(jpeg.length + 86)
            .put(jpeg, 0, 2)
            .putShort((short) 0xffe1)
            .putShort((short) 84);
    file.put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII)).putInt(8).putShort((short) 2);
    file.putInt(0x01120003)
        .putInt(1)
        .putInt(orientation << 16)
        .putInt(0x87690004)
        .putInt(1)
        .putInt(38)
        .putInt(0);
    file.putShort((short) 1)
        .putInt(0x90030002)
        .putInt(20)
        .putInt(56)
        .putInt(0)
        .put((time + "\0").getBytes(StandardCharsets.US_ASCII));
    return file.put(jpeg, 2, jpeg.length - 2).array();
  }

  private Frame read(byte[] bytes) throws IOException {
    return Frames.readPhoto(Files.write(folder.resolve("photo.wrong"), bytes));
  }

  private static double difference(int[] a, int[] b) {
    assertThat(a).hasSameSizeAs(b);
    return IntStream.range(0, 3 * a.length)
        .map(k -> Math.abs(((a[k / 3] >> (k % 3 * 8)) & 255) - ((b[k / 3] >> (k % 3 * 8)) & 255)))
        .average()
        .orElseThrow();
  }

  @Test
  void everyLosslessFormGivesTheSamePixels() throws IOException, InterruptedException {
    int[] colours = Arrays.stream(PICTURE).distinct().toArray();
    var palette =
        new BufferedImage(
            WIDTH,
            HEIGHT,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE));
    palette
        .getRaster()
        .setPixels(
            0,
            0,
            WIDTH,
            HEIGHT,
            Arrays.stream(PICTURE).map(Arrays.stream(colours).boxed().toList()::indexOf).toArray());
    BufferedImage deep =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(ColorSpace.CS_sRGB),
                new int[] {0, 1, 2},
                DataBuffer.TYPE_USHORT,
                false,
                false)
            .createBufferedImage(WIDTH, HEIGHT);
    deep.getRaster()
        .setPixels(
            0,
            0,
            WIDTH,
            HEIGHT,
            Arrays.stream(PICTURE)
                .flatMap(rgb -> IntStream.of(Pixels.red(rgb), Pixels.green(rgb), Pixels.blue(rgb)))
                .map(level -> 257 * level)
                .toArray());
    BufferedImage plain = picture(BufferedImage.TYPE_3BYTE_BGR);
    Path webp =
        Ffmpeg.convert(
            Files.write(folder.resolve("a.bmp"), encode(plain, "bmp")),
            "-lossless 1 -pix_fmt bgra",
            folder.resolve("a.webp"));
    for (byte[] bytes :
        List.of(
            encode(plain, "png"),
            encode(plain, "bmp"),
            encode(plain, "tiff"),
            encode(palette, "png"),
            encode(deep, "png"),
            encode(picture(BufferedImage.TYPE_INT_ARGB), "png"),
            Files.readAllBytes(webp))) {
      assertThat(difference(read(bytes).rgb(), PICTURE)).isZero();
      assertThatThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length / 2)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("again");
    }
  }

  @ParameterizedTest
  @CsvSource({"10, png, 1", "11, png, 257", "10, jpeg, 1", "10, tiff, 1", "10, bmp, 1"})
  void greyLevelsAreNotBrightened(int type, String format, int scale) throws IOException {
    var image = new BufferedImage(16, 16, type);
    image
        .getRaster()
        .setPixels(0, 0, 16, 16, IntStream.generate(() -> 64 * scale).limit(256).toArray());
    assertThat(read(encode(image, format)).rgb()[0] & 0xffffff).isEqualTo(0x404040);
  }

  @Test
  void progressiveAndMultiPictureJpegsEqualThePlainOne() throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam progressive = writer.getDefaultWriteParam();
    progressive.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    var bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(
          null, new IIOImage(picture(BufferedImage.TYPE_INT_RGB), null, null), progressive);
    }
    int[] plain = read(jpeg()).rgb();
    assertThat(difference(plain, PICTURE)).isLessThan(4);
    assertThat(read(bytes.toByteArray()).rgb()).isEqualTo(plain);
    bytes.writeBytes(encode(new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB), "jpeg"));
    assertThat(read(bytes.toByteArray()).rgb()).isEqualTo(plain);
  }

  @Test
  void aCmykJpegWithoutAProfileGivesItsColours() throws IOException {
    var inks =
        com.twelvemonkeys.imageio.color.ColorSpaces.getColorSpace(
            com.twelvemonkeys.imageio.color.ColorSpaces.CS_GENERIC_CMYK);
    BufferedImage cmyk =
        ImageTypeSpecifier.createInterleaved(
                inks, new int[] {3, 2, 1, 0}, DataBuffer.TYPE_BYTE, false, false)
            .createBufferedImage(WIDTH, HEIGHT);
    cmyk.getRaster()
        .setPixels(
            0,
            0,
            WIDTH,
            HEIGHT,
            Arrays.stream(PICTURE)
                .flatMap(
                    rgb ->
                        IntStream.of(
                            255 - Pixels.red(rgb),
                            255 - Pixels.green(rgb),
                            255 - Pixels.blue(rgb),
                            0))
                .toArray());
    assertThat(difference(read(encode(cmyk, "jpeg")).rgb(), PICTURE)).isLessThan(5);
  }

  /** For each orientation, where the stored top left and top right corners are seen. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 47, 0",
    "2, 47, 0, 0, 0",
    "3, 47, 31, 0, 31",
    "4, 0, 31, 47, 31",
    "5, 0, 0, 0, 47",
    "6, 31, 0, 31, 47",
    "7, 31, 47, 31, 0",
    "8, 0, 47, 0, 0"
  })
  void exifTurnsThePhotoUpright(int orientation, int leftX, int leftY, int rightX, int rightY)
      throws IOException {
    BufferedImage stored = read(jpeg()).toImage();
    Frame frame = read(withExif(jpeg(), orientation, "0000:00:00 00:00:00"));
    assertThat(frame.photoWidth()).isEqualTo(orientation < 5 ? WIDTH : HEIGHT);
    assertThat(frame.toImage().getRGB(leftX, leftY)).isEqualTo(stored.getRGB(0, 0));
    assertThat(frame.toImage().getRGB(rightX, rightY)).isEqualTo(stored.getRGB(WIDTH - 1, 0));
    assertThat(frame.time()).isEmpty();
  }

  @Test
  void ordersByTimeThenNaturallyAndPassesOverTheRest() throws IOException {
    for (String name : List.of("f10.JPG", "f2.jpeg", "F 1.png", "._f2.jpeg", "Thumbs.db")) {
      Files.write(folder.resolve(name), jpeg());
    }
    Files.write(folder.resolve("cut.jpg"), Arrays.copyOf(jpeg(), jpeg().length - 100));
    Files.writeString(folder.resolve("notes.txt"), "BMW seen at noon");
    assertThat(Frames.read(folder))
        .extracting(Frame::name)
        .containsExactly("F 1.png", "f2.jpeg", "f10.JPG");
    Files.write(folder.resolve("f2.jpeg"), withExif(jpeg(), 1, "2024:03:31 02:30:00"));
    Files.write(folder.resolve("f10.JPG"), withExif(jpeg(), 1, "2024:03:30 23:00:00"));
    List<Frame> frames = Frames.read(folder, 24);
    assertThat(frames).extracting(Frame::name).containsExactly("F 1.png", "f10.JPG", "f2.jpeg");
    assertThat(frames.get(2).time()).contains(LocalDateTime.of(2024, 3, 31, 2, 30));
    assertThat(List.of(frames.get(0).width(), frames.get(0).photoWidth()))
        .containsExactly(24, WIDTH);
  }

  /** A JPEG whose EXIF block has a time and its offset. */
  private static byte[] withOffset(String time, String offset) throws IOException {
    byte[] jpeg = jpeg();
    ByteBuffer file = ByteBuffer.allocate(jpeg.length + 93).put(jpeg, 0, 2).putInt(0xffe10000 | 91);
    file.put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII)).putInt(8);
    file.putShort((short) 1).putInt(0x87690004).putInt(1).putInt(26).putInt(0);
    file.putShort((short) 2).putInt(0x90030002).putInt(20).putInt(56);
    file.putInt(0x90110002).putInt(7).putInt(76).putInt(0);
    file.put((time + "\0" + offset + "\0").getBytes(StandardCharsets.US_ASCII));
    return file.put(jpeg, 2, jpeg.length - 2).array();
  }

  @Test
  void offsetsOrderARepeatedHourAndTheTimesStayAsWritten() throws IOException {
    Files.write(folder.resolve("a.jpg"), withOffset("2024:10:27 02:10:00", "+01:00"));
    Files.write(folder.resolve("b.jpg"), withOffset("2024:10:27 02:50:00", "+02:00"));
    Files.write(folder.resolve("c.jpg"), withOffset("2024:10:27 01:00:00", "   :  "));
    List<Frame> frames = Frames.read(folder);
    assertThat(frames).extracting(Frame::name).containsExactly("c.jpg", "b.jpg", "a.jpg");
    assertThat(frames.get(2).time()).contains(LocalDateTime.of(2024, 10, 27, 2, 10));
  }

  @Test
  void aPhotoNamesItsCamerasMakeAndModel() throws IOException {
    byte[] jpeg = jpeg();
    ByteBuffer file = ByteBuffer.allocate(jpeg.length + 60).put(jpeg, 0, 2).putInt(0xffe10000 | 58);
    file.put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII)).putInt(8).putShort((short) 2);
    file.putInt(0x010f0002).putInt(6).putInt(38).putInt(0x01100002).putInt(6).putInt(44).putInt(0);
    file.put("Oaks \0Scout\0".getBytes(StandardCharsets.US_ASCII)).put(jpeg, 2, jpeg.length - 2);

    assertThat(PhotoDecoder.decode("", file.array(), 64).model()).isEqualTo("OaksScout");
    assertThat(PhotoDecoder.decode("", jpeg, 64).model()).isEmpty();
  }

  @Test
  void unusableFilesNameTheCause() throws IOException {
    byte[] huge = encode(picture(BufferedImage.TYPE_INT_RGB), "png");
    ByteBuffer.wrap(huge).putInt(16, 60_000).putInt(20, 60_000);
    assertThatThrownBy(() -> read(huge))
        .hasMessageContaining("60000x60000")
        .hasMessageContaining("500 megapixels");
    assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("empty");
    assertThatThrownBy(() -> read(new byte[100])).hasMessageContaining("not a JPEG");
    assertThatThrownBy(() -> Frames.readPhoto(folder.resolve("absent.jpg")))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> Frames.read(folder)).hasMessageContaining("no readable photo");
  }

  @Test
  void aMaskIsAnEightBitPngThatOtherReadersOpen() throws IOException {
    Mask mask = Mask.where(33, 7, i -> i % 5 == 0);
    Images.write(mask, folder.resolve("deep/mask.png"));
    BufferedImage image = ImageIO.read(folder.resolve("deep/mask.png").toFile());
    assertThat(image.getType()).isEqualTo(BufferedImage.TYPE_BYTE_GRAY);
    assertThat(image.getRaster().getPixels(0, 0, 6, 1, (int[]) null))
        .containsExactly(255, 0, 0, 0, 0, 255);
    assertThat(Images.readMask(folder.resolve("deep/mask.png"))).isEqualTo(mask);
  }
}
