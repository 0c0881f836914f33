package io.github.tlisd.io;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.MediaFiles;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import io.github.tlisd.io.internal.video.Videos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the frames of one camera into memory. For a whole card, see {@code Survey}. */
public final class Frames {
  /** The longest side of a frame unless another is asked for. */
  public static final int DEFAULT_SIZE = 512;

  private static final Logger LOG = LoggerFactory.getLogger(Frames.class);

  private Frames() {}

  /** As {@link #read(Path, int)}, at the default size. */
  public static List<Frame> read(Path folder) {
    return read(folder, DEFAULT_SIZE);
  }

  /**
   * The photos directly in a folder, upright, by EXIF time or else by natural name order. Files
   * that are no photos are passed over, and damaged ones with a warning in the log.
   *
   * @param size the longest side that a frame may have
   * @throws InvalidInputException if there is no such folder, or no readable photo in it
   */
  public static List<Frame> read(Path folder, int size) {
    Require.atLeast("size", size, 1);
    Require.that(Files.isDirectory(folder), "%s is not a folder; name a folder of photos", folder);
    var storage = new LocalStorage(folder);
    List<String> names = MediaFiles.in(storage, "");
    List<Frame> frames =
        Parallel.map(names.size(), i -> tryPhoto(storage, names.get(i), size)).stream()
            .flatMap(Optional::stream)
            .toList();
    Require.that(
        !frames.isEmpty(),
        "%s holds no readable photo; name the folder that the photos are directly in",
        folder);
    return ShootingOrder.sorted(frames, Frame::name, frame -> frame.time().orElse(null));
  }

  /** As {@link #readPhoto(Path, int)}, at the default size. */
  public static Frame readPhoto(Path file) {
    return readPhoto(file, DEFAULT_SIZE);
  }

  /**
   * One JPEG, PNG, TIFF, BMP or WebP photo, recognised by content.
   *
   * @throws InvalidInputException if it is damaged, or has more than 500 megapixels
   */
  public static Frame readPhoto(Path file, int size) {
    Require.atLeast("size", size, 1);
    return FileErrors.reading(
        file,
        () ->
            PhotoDecoder.decode(
                String.valueOf(file.getFileName()),
                MediaFiles.bytes(Files.newByteChannel(file)),
                size));
  }

  /**
   * Every step-th frame of an MP4, MOV or AVI video, named by its number from 0.
   *
   * @throws InvalidInputException if it is damaged, or FFmpeg is not on the class path
   */
  public static List<Frame> readVideo(Path file, int step, int size) {
    Require.atLeast("step", step, 1);
    Require.atLeast("size", size, 1);
    return FileErrors.reading(
        file,
        () -> {
          try (var channel = Files.newByteChannel(file)) {
            int count = Videos.probe(channel).frames();
            return Videos.read(
                channel,
                IntStream.range(0, Parallel.pieces(count, step)).map(i -> i * step).toArray(),
                size);
          }
        });
  }

  private static Optional<Frame> tryPhoto(Storage storage, String name, int size) {
    try {
      return MediaFiles.kind(storage, name) == MediaFiles.Kind.PHOTO
          ? Optional.of(PhotoDecoder.decode(name, MediaFiles.bytes(storage.open(name)), size))
          : Optional.empty();
    } catch (IOException e) {
      LOG.warn("Skipped {}: {}", name, FileErrors.reason(e));
      return Optional.empty();
    }
  }
}
