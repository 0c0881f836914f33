package io.github.tlisd.io.internal.photo;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.metadata.Directory;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Contents;
import io.github.tlisd.io.internal.Times;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a photo says of itself: how it is turned (1 to 8), and when and by what it was taken.
 *
 * @param offset of that time from UTC
 * @param model the camera's make and model, or empty
 * @param serial the camera's serial number, or empty
 */
public record Exif(
    int orientation,
    @Nullable LocalDateTime time,
    @Nullable ZoneOffset offset,
    String model,
    String serial) {
  static final Exif NONE = new Exif(1, null);

  public Exif(int orientation, @Nullable LocalDateTime time) {
    this(orientation, time, null, "", "");
  }

  /** Damaged metadata counts as none, since the pixels may still be good. */
  static Exif of(byte[] bytes) {
    try {
      var in = new ByteArrayInputStream(bytes);
      Metadata metadata =
          bytes[0] == (byte) 0xff
              ? JpegMetadataReader.readMetadata(in, List.of(new ExifReader()))
              : ImageMetadataReader.readMetadata(in, bytes.length);
      Directory main = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
      Integer orientation =
          main == null ? null : main.getInteger(ExifDirectoryBase.TAG_ORIENTATION);
      Optional<ReconyxNote> note = ReconyxNote.in(bytes);
      return new Exif(
          orientation == null || orientation < 1 || orientation > 8 ? 1 : orientation,
          time(metadata).or(() -> note.map(ReconyxNote::time)).orElse(null),
          offset(metadata),
          text(metadata, ExifDirectoryBase.TAG_MAKE).orElse("")
              + text(metadata, ExifDirectoryBase.TAG_MODEL).orElse(""),
          text(metadata, ExifDirectoryBase.TAG_BODY_SERIAL_NUMBER)
              .or(() -> note.map(ReconyxNote::serial))
              .orElse(""));
    } catch (IOException | ImageProcessingException | RuntimeException e) {
      return NONE;
    }
  }

  private static Optional<LocalDateTime> time(Metadata metadata) {
    return Stream.of(
            time(metadata, ExifDirectoryBase.class, ExifDirectoryBase.TAG_DATETIME_ORIGINAL),
            time(metadata, ExifIFD0Directory.class, ExifDirectoryBase.TAG_DATETIME),
            time(metadata, ExifDirectoryBase.class, ExifDirectoryBase.TAG_DATETIME_DIGITIZED))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> text(Metadata metadata, int tag) {
    return metadata.getDirectoriesOfType(ExifDirectoryBase.class).stream()
        .flatMap(directory -> Stream.ofNullable(directory.getString(tag)))
        .map(String::trim)
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  private static @Nullable ZoneOffset offset(Metadata metadata) {
    return Stream.of(ExifDirectoryBase.TAG_TIME_ZONE_ORIGINAL, ExifDirectoryBase.TAG_TIME_ZONE)
        .flatMap(
            tag ->
                metadata.getDirectoriesOfType(ExifDirectoryBase.class).stream()
                    .flatMap(
                        directory -> Stream.ofNullable(Times.offset(directory.getString(tag)))))
        .findFirst()
        .orElse(null);
  }

  private static Optional<LocalDateTime> time(
      Metadata metadata, Class<? extends Directory> type, int tag) {
    for (Directory directory : metadata.getDirectories()) {
      LocalDateTime time =
          type.isInstance(directory) ? Times.inHeader(directory.getString(tag)) : null;
      if (time != null) {
        return Optional.of(time);
      }
    }
    return Optional.empty();
  }

  /** The same, with the time in the file's name if it has no other. */
  Exif orTimeIn(String file) {
    return time != null ? this : new Exif(orientation, Times.inName(file), null, model, serial);
  }

  /** The frame as it should be seen. */
  public Frame upright(Frame stored) {
    if (orientation == 1) {
      return stored.withTime(time);
    }
    boolean swapped = orientation >= 5;
    boolean mirrorX = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    boolean mirrorY = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    int width = swapped ? stored.height() : stored.width();
    int[] from = Contents.of(stored);
    int[] to = new int[from.length];
    for (int i = 0; i < to.length; i++) {
      int x = swapped ? i / width : i % width;
      int y = swapped ? i % width : i / width;
      to[i] =
          from[
              (mirrorY ? stored.height() - 1 - y : y) * stored.width()
                  + (mirrorX ? stored.width() - 1 - x : x)];
    }
    return Frame.of(stored.name(), width, to.length / width, to)
        .withTime(time)
        .withPhotoSize(
            swapped ? stored.photoHeight() : stored.photoWidth(),
            swapped ? stored.photoWidth() : stored.photoHeight());
  }
}
