package io.github.tlisd.cli;

import io.github.tlisd.core.Frame;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.internal.AtomicFiles;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;

/** A made-up camera, which counts its files and writes EXIF. Each seed is another view. */
final class CameraTrap {
  private static final int WIDTH = 160;
  private static final int HEIGHT = 120;
  private static final DateTimeFormatter EXIF =
      DateTimeFormatter.ofPattern("uuuu:MM:dd HH:mm:ss", Locale.ROOT);

  /** DateTimeOriginal, OffsetTimeOriginal and BodySerialNumber. */
  private static final List<Integer> TAGS = List.of(0x9003, 0x9011, 0xa431);

  private final DemoScene scene;
  private Path folder;
  private String names = "IMG_%04d";
  private LocalDateTime clock = LocalDateTime.of(2024, 10, 26, 14, 0);
  private String offset = "+02:00";
  private String serial = "      ";
  private int count;

  CameraTrap(Path folder, long seed) {
    this.folder = folder;
    scene = new DemoScene(WIDTH, HEIGHT, seed);
  }

  CameraTrap into(Path next) {
    folder = next;
    return this;
  }

  /** A format of its count and its clock. */
  CameraTrap naming(String format) {
    names = format;
    return this;
  }

  CameraTrap offset(String fromUtc) {
    offset = fromUtc;
    return this;
  }

  CameraTrap serial(String number) {
    serial = number;
    return this;
  }

  CameraTrap after(int seconds) {
    clock = clock.plusSeconds(seconds);
    return this;
  }

  /** Twelve empty photos, an hour apart, and another hour. */
  CameraTrap quietHours() throws IOException {
    for (int hour = 0; hour < 12; hour++) {
      shoot(".").after(3590);
    }
    return this;
  }

  /** A photo every ten seconds: x for an animal, a dot for none, and # for a black one. */
  CameraTrap shoot(String photos) throws IOException {
    for (char kind : photos.toCharArray()) {
      var jpeg = new ByteArrayOutputStream();
      ImageIO.write(
          kind == '#'
              ? new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB)
              : scene.shot(count, kind == 'x').frame().toImage(),
          "jpeg",
          jpeg);
      AtomicFiles.write(nextFile(".JPG"), withExif(jpeg.toByteArray()));
      after(10);
    }
    return this;
  }

  /** A video of a frame a second, with an x for each that has an animal. */
  CameraTrap film(String frames, Path scratch) throws IOException, InterruptedException {
    for (int k = 0; k < frames.length(); k++) {
      Frame frame = scene.shot(count + k, frames.charAt(k) == 'x').frame();
      Images.write(frame.toImage(), scratch.resolve(k + ".png"));
    }
    Files.createDirectories(folder);
    Run.ffmpeg(
            scratch,
            "-r",
            1,
            "-i",
            "%d.png",
            "-frames:v",
            frames.length(),
            "-c:v",
            "mpeg4",
            "-q:v",
            1,
            "-metadata",
            "creation_time=" + DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(clock) + "Z",
            nextFile(".MP4"))
        .succeeded();
    return after(frames.length());
  }

  private Path nextFile(String ending) {
    return folder.resolve(String.format(Locale.ROOT, names, ++count, clock) + ending);
  }

  private byte[] withExif(byte[] jpeg) {
    int length = 160;
    ByteBuffer tiff = ByteBuffer.allocate(length).putInt(0x4d4d002a).putInt(8);
    tiff.putShort((short) 1).putInt(0x87690004).putInt(1).putInt(26).putInt(0);
    tiff.putShort((short) TAGS.size());
    List<String> texts = List.of(EXIF.format(clock), offset, serial);
    for (int k = 0; k < TAGS.size(); k++) {
      int place = 70 + 30 * k;
      tiff.putInt(TAGS.get(k) << 16 | 2).putInt(texts.get(k).length() + 1).putInt(place);
      tiff.put(place, texts.get(k).getBytes(StandardCharsets.US_ASCII));
    }
    return ByteBuffer.allocate(jpeg.length + length + 10)
        .put(jpeg, 0, 2)
        .putShort((short) 0xffe1)
        .putShort((short) (length + 8))
        .put("Exif\0\0".getBytes(StandardCharsets.US_ASCII))
        .put(tiff.array())
        .put(jpeg, 2, jpeg.length - 2)
        .array();
  }
}
