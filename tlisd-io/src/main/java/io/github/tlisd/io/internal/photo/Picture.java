package io.github.tlisd.io.internal.photo;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A decoded picture. One of more than 8 bits becomes a frame only together with its sequence, whose
 * range it is mapped by.
 */
public final class Picture {
  private final Frame alone;
  private final @Nullable DeepSamples samples;
  private final Exif exif;

  /** {@code stored} gives the name and the sizes; with deep samples, its pixels do not count. */
  private final Frame stored;

  private Picture(Frame stored, @Nullable DeepSamples samples, Exif exif) {
    this.stored = stored;
    this.samples = samples;
    this.exif = exif;
    alone = samples == null ? exif.upright(stored) : mapped(samples, Levels.of(List.of(samples)));
  }

  public static Picture of(Frame stored, Exif exif) {
    return new Picture(stored, null, exif);
  }

  /** The image may already be smaller than the photo, whose size is given. */
  public static Picture of(String name, BufferedImage image, int size, Dimension photo, Exif exif) {
    Frame frame = Frame.of(name, image, size).withPhotoSize(photo.width, photo.height);
    return new Picture(
        frame,
        DeepSamples.isDeep(image) ? DeepSamples.of(image, frame.width(), frame.height()) : null,
        exif);
  }

  /** The frames of a sequence, in the same order. */
  public static List<Frame> frames(List<Picture> sequence) {
    Map<List<Integer>, List<DeepSamples>> cameras = new HashMap<>();
    for (Picture picture : sequence) {
      if (picture.samples != null) {
        cameras.computeIfAbsent(picture.shape(), key -> new ArrayList<>()).add(picture.samples);
      }
    }
    Map<List<Integer>, Levels> levels = new HashMap<>();
    cameras.forEach((shape, all) -> levels.put(shape, Levels.of(all)));
    return Parallel.map(
        sequence.size(),
        j -> {
          Picture picture = sequence.get(j);
          return picture.samples == null
              ? picture.alone
              : picture.mapped(
                  picture.samples, Objects.requireNonNull(levels.get(picture.shape())));
        });
  }

  /** The same under another name, and with that time if it has none of its own. */
  public Picture as(String name, @Nullable LocalDateTime time) {
    return new Picture(
        Frame.of(name, stored.width(), stored.height(), stored.rgb())
            .withPhotoSize(stored.photoWidth(), stored.photoHeight()),
        samples,
        exif.time() != null ? exif : new Exif(exif.orientation(), time));
  }

  /** The frame, mapped by its own range if it needs one. */
  public Frame frame() {
    return alone;
  }

  /** Of its time from UTC, if it says. */
  public @Nullable ZoneOffset offset() {
    return exif.offset();
  }

  /** The make and model of its camera, or empty. */
  public String model() {
    return exif.model();
  }

  /** Of its camera, or empty. */
  public String serial() {
    return exif.serial();
  }

  /** The frame, mapped by the range of another sequence if it needs one. */
  public Frame frameAmong(List<Picture> sequence) {
    if (samples == null) {
      return alone;
    }
    List<DeepSamples> others =
        sequence.stream().flatMap(other -> Stream.ofNullable(other.samples)).toList();
    return others.isEmpty() ? alone : mapped(samples, Levels.of(others));
  }

  private List<Integer> shape() {
    return List.of(stored.photoWidth(), stored.photoHeight());
  }

  private Frame mapped(DeepSamples deep, Levels levels) {
    return exif.upright(
        Frame.of(stored.name(), stored.width(), stored.height(), levels.rgb(deep))
            .withPhotoSize(stored.photoWidth(), stored.photoHeight()));
  }
}
