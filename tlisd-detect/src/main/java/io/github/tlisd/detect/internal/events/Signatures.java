package io.github.tlisd.detect.internal.events;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.internal.FileCounters;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parts cameras by what their files say: serial numbers, names and counters. Only a serial number
 * decides alone, since one camera's photos may be named for a species or for their place in a
 * burst.
 */
final class Signatures {
  /** A share of a view's likeness to itself. Two cameras that face a bare horizon reach 0.74. */
  private static final double NEARLY_SAME = 0.8;

  /** Photos among which one is bound to show its view that plainly. */
  private static final int MANY = 12;

  private static final int SAMPLE = 24;

  /** The latest cameras, which are all that a part is compared with. */
  private static final int MOST_CAMERAS = 64;

  /**
   * What the photos of a part have in common; each is empty where it tells nothing.
   *
   * @param roll the first file of a stretch in which the counter makes no leap
   */
  private record Signature(String serial, String series, String roll) {}

  private static final class Camera {
    private final NavigableSet<Integer> photos = new TreeSet<>();
    private final Set<String> series = new HashSet<>();
    private List<Integer> sample = List.of();
    private String serial = "";

    void add(Signature signature, List<Integer> part) {
      photos.addAll(part);
      series.add(signature.series);
      sample = Windows.sample(Stream.concat(sample.stream(), part.stream()).toList(), SAMPLE);
      serial = serial.isEmpty() ? signature.serial : serial;
    }
  }

  private final List<Photo> photos;
  private final List<Camera> cameras = new ArrayList<>();

  private Signatures(List<Photo> photos) {
    this.photos = photos;
  }

  /** From photos in the order of shooting to those of each camera, in that order. */
  static List<List<Photo>> apart(List<Photo> photos) {
    Function<Photo, String> serial = telling(photos, Photo::serial);
    UnaryOperator<String> named =
        FileCounters.seriesAmong(photos.stream().map(Photo::file).toList());
    Function<Photo, String> series = telling(photos, photo -> named.apply(photo.file()));
    Function<Photo, String> roll = telling(photos, rolls(photos, serial, named));
    var parted = new Signatures(photos);
    Windows.groups(
            IntStream.range(0, photos.size()).boxed().toList(),
            k ->
                new Signature(
                    serial.apply(photos.get(k)),
                    series.apply(photos.get(k)),
                    roll.apply(photos.get(k))))
        .forEach(parted::add);
    return parted.cameras.stream()
        .map(camera -> camera.photos.stream().map(photos::get).toList())
        .toList();
  }

  /** What differs from photo to photo, as random names do, tells no camera. */
  private static Function<Photo, String> telling(List<Photo> photos, Function<Photo, String> mark) {
    return 2 * photos.stream().map(mark).distinct().count() <= photos.size() ? mark : photo -> "";
  }

  private static Function<Photo, String> rolls(
      List<Photo> photos, Function<Photo, String> serial, UnaryOperator<String> series) {
    Map<String, String> firstOf = new HashMap<>();
    List<Photo> counted =
        photos.stream()
            .filter(photo -> FileCounters.isCounted(photo.file()))
            .sorted(Comparator.comparing(Photo::file, ShootingOrder.NATURAL))
            .toList();
    Map<List<String>, String> latest = new HashMap<>();
    for (Photo photo : counted) {
      String file = photo.file();
      String before =
          latest.put(
              List.of(serial.apply(photo), Storage.folderOf(file), series.apply(file)), file);
      boolean follows = before != null && FileCounters.goesOn(before, file);
      firstOf.put(file, follows ? firstOf.get(before) : file);
    }
    return photo -> firstOf.getOrDefault(photo.file(), "");
  }

  /** Parts come in the order of their first photos. */
  private void add(Signature signature, List<Integer> part) {
    Optional<Camera> same =
        cameras.subList(Math.max(0, cameras.size() - MOST_CAMERAS), cameras.size()).stream()
            .filter(camera -> mayHaveTaken(camera, signature, part))
            .max(
                Comparator.comparing((Camera camera) -> hasSerial(camera, signature))
                    .thenComparing(camera -> camera.series.contains(signature.series))
                    .thenComparingDouble(camera -> likeness(camera, part)));
    if (same.isEmpty()) {
      cameras.add(new Camera());
    }
    same.orElse(cameras.get(cameras.size() - 1)).add(signature, part);
  }

  private static boolean hasSerial(Camera camera, Signature signature) {
    return !signature.serial.isEmpty() && camera.serial.equals(signature.serial);
  }

  /** The more there is against it, the more alike the views must be. */
  private boolean mayHaveTaken(Camera camera, Signature signature, List<Integer> part) {
    if (!camera.serial.isEmpty() && !signature.serial.isEmpty()) {
      return hasSerial(camera, signature);
    }
    boolean namedApart = !camera.series.contains(signature.series);
    boolean atOneTime = camera.photos.last() > part.get(0);
    if (!namedApart && !atOneTime) {
      return true;
    }
    boolean many = Math.min(camera.photos.size(), part.size()) >= MANY;
    double likeness = likeness(camera, part);
    if (likeness <= Fingerprint.LIKELY) {
      return false;
    }
    return !(namedApart && atOneTime && many)
        || likeness > NEARLY_SAME * Math.min(steadiness(camera.sample), steadiness(part));
  }

  private double steadiness(List<Integer> places) {
    return Photo.steadiness(Windows.sample(places, SAMPLE).stream().map(photos::get).toList());
  }

  /** With the camera's photos that are nearest in time, which had the same weather. */
  private double likeness(Camera camera, List<Integer> part) {
    List<Integer> own = Windows.sample(part, SAMPLE);
    Stream<Integer> nearest =
        own.stream()
            .flatMap(
                k ->
                    Stream.concat(
                        Stream.ofNullable(camera.photos.lower(k)),
                        Stream.ofNullable(camera.photos.higher(k))));
    return Fingerprint.bestLikeness(
        views(own.stream()), views(Stream.concat(camera.sample.stream(), nearest).distinct()));
  }

  private List<Fingerprint> views(Stream<Integer> places) {
    return places.map(k -> photos.get(k).fingerprint()).toList();
  }
}
