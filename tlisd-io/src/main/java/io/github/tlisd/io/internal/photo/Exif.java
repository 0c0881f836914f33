package io.github.tlisd.io.internal.photo;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.metadata.Directory;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import io.github.tlisd.core.Frame;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a photo says of itself: how it is turned (1 to 8) and when it was taken. */
public record Exif(int orientation, @Nullable LocalDateTime time) {
  private static final Exif NONE = new Exif(1, null);
  private static final Pattern TIME =
      Pattern.compile("(\\d{4})\\D(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)");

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
      LocalDateTime time =
          time(
              metadata.getFirstDirectoryOfType(ExifSubIFDDirectory.class),
              ExifDirectoryBase.TAG_DATETIME_ORIGINAL);
      return new Exif(
          orientation == null || orientation < 1 || orientation > 8 ? 1 : orientation,
          time != null ? time : time(main, ExifDirectoryBase.TAG_DATETIME));
    } catch (IOException | ImageProcessingException | RuntimeException e) {
      return NONE;
    }
  }

  private static @Nullable LocalDateTime time(@Nullable Directory directory, int tag) {
    Matcher text = TIME.matcher(directory == null ? "" : String.valueOf(directory.getString(tag)));
    if (!text.find()) {
      return null;
    }
    int[] parts = IntStream.rangeClosed(1, 6).map(i -> Integer.parseInt(text.group(i))).toArray();
    try {
      return LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
    } catch (java.time.DateTimeException e) {
      return null;
    }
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
    int[] from = stored.rgb();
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
