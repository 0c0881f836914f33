package io.github.tlisd.io;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import io.github.tlisd.io.internal.photo.Picture;
import io.github.tlisd.io.internal.video.VideoReader;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the frames of one camera into memory. For a whole card, see {@code Survey}. */
public final class Frames {
  /** The longest side of a frame unless another is asked for. */
  public static final int DEFAULT_SIZE = 512;

  private static final Logger LOG = LoggerFactory.getLogger(Frames.class);

  /** What one file gave, and why it gave no more. */
  private record Content(List<Picture> pictures, @Nullable String leftOut) {}

  private Frames() {}

  /** As {@link #read(Path, int)}, at the default size. */
  public static List<Frame> read(Path folder) {
    return read(folder, DEFAULT_SIZE);
  }

  /** As {@link #read(Path, int, BiConsumer)}, with a warning in the log for what is left out. */
  public static List<Frame> read(Path folder, int size) {
    return read(folder, size, (file, reason) -> LOG.warn("Skipped {}: {}", file, reason));
  }

  /**
   * The photos directly in a folder, upright, by their time or else by natural name order. A stack
   * or an animation gives all its pictures, named as {@code stack.tif/0}. Samples of more than 8
   * bits are mapped by the range that the folder uses.
   *
   * @param size the longest side that a frame may have
   * @param onLeftOut gets each picture, video or archive that was not read in full, and the reason
   * @throws InvalidInputException if there is no such folder, or no readable photo in it
   */
  public static List<Frame> read(Path folder, int size, BiConsumer<Path, String> onLeftOut) {
    Require.atLeast("size", size, 1);
    Require.that(Files.isDirectory(folder), "%s is not a folder; name a folder of photos", folder);
    var storage = new LocalStorage(folder);
    List<String> names = MediaFiles.in(storage, "");
    List<Content> contents = Parallel.map(names.size(), i -> content(storage, names.get(i), size));
    for (int i = 0; i < names.size(); i++) {
      String reason = contents.get(i).leftOut;
      if (reason != null) {
        onLeftOut.accept(folder.resolve(storage.path(names.get(i)).getFileName()), reason);
      }
    }
    List<Picture> pictures =
        contents.stream().flatMap(content -> content.pictures.stream()).toList();
    Require.that(
        !pictures.isEmpty(),
        "%s holds no readable photo; name the folder that the photos are directly in",
        folder);
    return List.copyOf(
        Picture.frames(
            ShootingOrder.sorted(
                pictures,
                picture -> picture.frame().name(),
                picture -> picture.frame().time().orElse(null),
                Picture::offset)));
  }

  /** As {@link #readPhoto(Path, int)}, at the default size. */
  public static Frame readPhoto(Path file) {
    return readPhoto(file, DEFAULT_SIZE);
  }

  /**
   * One JPEG, PNG, TIFF, BMP, GIF or WebP photo, recognised by content. Samples of more than 8 bits
   * are mapped by the photo's own range.
   *
   * @throws InvalidInputException if it is damaged, raw, holds several pictures, or has more than
   *     500 megapixels
   */
  public static Frame readPhoto(Path file, int size) {
    Require.atLeast("size", size, 1);
    return FileErrors.reading(
        file,
        () -> {
          try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            return PhotoDecoder.decode(String.valueOf(file.getFileName()), channel, size).frame();
          }
        });
  }

  /**
   * Every step-th frame of a video, a TIFF stack or an animation, named by its number from 0.
   * Damaged frames are left out, with a warning in the log.
   *
   * @throws InvalidInputException if it cannot be opened, or FFmpeg is not on the class path
   */
  public static List<Frame> readVideo(Path file, int step, int size) {
    Require.atLeast("step", step, 1);
    Require.atLeast("size", size, 1);
    Content content =
        FileErrors.reading(
            file,
            () -> {
              try (SeekableByteChannel channel = Files.newByteChannel(file)) {
                return sequence(String.valueOf(file.getFileName()), channel, step, size, "");
              }
            });
    if (content.leftOut != null) {
      LOG.warn("Skipped part of {}: {}", file, content.leftOut);
    }
    return Picture.frames(content.pictures);
  }

  private static Content content(Storage storage, String name, int size) {
    FileFormat.Kind kind = FileFormat.of(storage, name).kind();
    if (kind == FileFormat.Kind.OTHER || kind == FileFormat.Kind.VIDEO) {
      return new Content(
          List.of(),
          kind == FileFormat.Kind.VIDEO ? "it is a video; read it with readVideo" : null);
    }
    try (SeekableByteChannel channel = storage.open(name)) {
      try {
        return new Content(List.of(PhotoDecoder.decode(name, channel, size)), null);
      } catch (PhotoDecoder.SeveralPictures e) {
        return sequence(name, channel, 1, size, name + "/");
      }
    } catch (IOException e) {
      return new Content(List.of(), FileErrors.reason(e));
    }
  }

  private static Content sequence(
      String file, SeekableByteChannel channel, int step, int size, String prefix)
      throws IOException {
    Videos.Info info = Videos.probe(file, channel);
    int[] numbers =
        IntStream.range(0, Parallel.pieces(info.frames(), step)).map(i -> i * step).toArray();
    List<Picture> pictures;
    try (var reader = new VideoReader(channel)) {
      pictures =
          reader.read(info.packets(), numbers, size).stream()
              .map(
                  picture ->
                      picture.as(
                          prefix + picture.frame().name(),
                          info.time(Integer.parseInt(picture.frame().name()))))
              .toList();
    }
    boolean whole = pictures.size() == numbers.length && info.failure().isEmpty();
    return new Content(
        pictures, whole ? null : "some of its frames are damaged or missing; copy it again");
  }
}
