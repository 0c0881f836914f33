package io.github.tlisd.fit.score;

import io.github.tlisd.core.Status;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.detect.internal.evaluation.PhotoLabel;
import io.github.tlisd.detect.internal.evaluation.PhotoScores;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.fit.data.PhotoSource;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.awt.Dimension;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The figures of time-lapse cameras with a boxes.csv, which docs/accuracy.md defines. A group is
 * distant if most of its photos with boxes hold only tiny objects; those are scored apart.
 */
final class TimelapseScores {
  /** A box of this share would touch a tiny object by chance. */
  private static final double WIDE = 0.02;

  /** A box this near a tiny object, in shares of the photo, is on it. */
  private static final double MARGIN = 0.005;

  /** The overlap from which a box is an object's own. Boxes of small vehicles are loose. */
  private static final double MATCH = 0.3;

  /** A camera with fewer photos of a kind gives no share worth averaging. */
  private static final int LEAST_PHOTOS = 5;

  /** The bounds of the sizes that are told apart, in working pixels. */
  private static final int[] SIDES = {0, 2, 3, 5, 10, 20, Integer.MAX_VALUE};

  private record Photo(
      PhotoLabel label,
      List<Rectangle2D.Double> objects,
      List<Rectangle2D> found,
      boolean empty,
      Dimension working) {
    boolean isTiny() {
      return !objects.isEmpty()
          && objects.stream().allMatch(box -> area(box) < LabelledWindow.TINY);
    }

    boolean isOnAnObject(Rectangle2D box) {
      return area(box) < WIDE && objects.stream().anyMatch(near(box)::intersects);
    }

    /** A wide box is on an object that is not small beside it. */
    boolean hasBoxOn(Rectangle2D object) {
      return found.stream()
          .anyMatch(
              box ->
                  area(box) < Math.max(WIDE, area(object) / MATCH) && near(box).intersects(object));
    }

    /** That of a square of its area, at the default working size. */
    double side(Rectangle2D object) {
      return Math.sqrt(area(object) * working.width * working.height);
    }

    private static Rectangle2D near(Rectangle2D box) {
      return new Rectangle2D.Double(
          box.getX() - MARGIN,
          box.getY() - MARGIN,
          box.getWidth() + 2 * MARGIN,
          box.getHeight() + 2 * MARGIN);
    }

    /** Each box in turn takes the object that it overlaps most. */
    int matches() {
      List<Rectangle2D> left = new ArrayList<>(objects);
      for (Rectangle2D box : found) {
        left.stream()
            .max(Comparator.comparingDouble(object -> PhotoScores.overlap(box, object)))
            .filter(object -> PhotoScores.overlap(box, object) >= MATCH)
            .ifPresent(left::remove);
      }
      return objects.size() - left.size();
    }
  }

  private final List<Photo> distant = new ArrayList<>();
  private final List<Photo> close = new ArrayList<>();

  TimelapseScores(List<PhotoSource> sources, List<FrameRecord> records) {
    Map<String, FrameRecord> byFile =
        records.stream()
            .collect(Collectors.toMap(FrameRecord::file, record -> record, (a, b) -> a));
    Map<String, List<Photo>> groups = new LinkedHashMap<>();
    for (PhotoSource source : sources) {
      for (PhotoLabel label : source.labels()) {
        FrameRecord record = Objects.requireNonNull(byFile.get(label.file()));
        groups
            .computeIfAbsent(label.group(), group -> new ArrayList<>())
            .add(
                new Photo(
                    label,
                    source.boxes().getOrDefault(label.file(), List.of()),
                    PhotoScores.boxes(record),
                    record.status() == Status.EMPTY,
                    Pixels.within(
                        new Dimension(Math.max(1, record.width()), Math.max(1, record.height())),
                        Frames.DEFAULT_SIZE)));
      }
    }
    groups
        .values()
        .forEach(
            group -> (share(boxed(group), Photo::isTiny) > 0.5 ? distant : close).addAll(group));
  }

  @Override
  public String toString() {
    List<Photo> tiny = distant.stream().filter(Photo::isTiny).toList();
    List<Photo> boxed = boxed(close);
    double matches = boxed.stream().mapToInt(Photo::matches).sum();
    var text = new StringBuilder();
    double dropped = byCamera("dropped", false, text);
    double kept = byCamera("kept", true, text);
    text.append(bySize());
    return text
        + String.format(
            Locale.ROOT,
            "tiny hit %.3f  tiny stray %.3f  recall %.3f  precision %.3f  dropped %.3f  kept"
                + " %.3f%n",
            share(tiny, photo -> photo.found.stream().anyMatch(photo::isOnAnObject)),
            share(tiny, photo -> !photo.found.stream().allMatch(photo::isOnAnObject)),
            matches / boxed.stream().mapToInt(photo -> photo.objects.size()).sum(),
            matches / Math.max(1, boxed.stream().mapToInt(photo -> photo.found.size()).sum()),
            dropped,
            kept);
  }

  /**
   * For the distant photos, a line for each size: the objects with a box on them; and of the photos
   * whose largest object has that size, those that are not empty.
   */
  private String bySize() {
    var text = new StringBuilder();
    for (int k = 0; k + 1 < SIDES.length && !distant.isEmpty(); k++) {
      int least = SIDES[k];
      int most = SIDES[k + 1];
      DoublePredicate within = side -> side >= least && side < most;
      List<Boolean> objects =
          distant.stream()
              .flatMap(
                  photo ->
                      photo.objects.stream()
                          .filter(box -> within.test(photo.side(box)))
                          .map(photo::hasBoxOn))
              .toList();
      List<Photo> photos =
          boxed(distant).stream()
              .filter(
                  photo ->
                      within.test(
                          photo.objects.stream().mapToDouble(photo::side).max().orElseThrow()))
              .toList();
      text.append(
          "from %d pixels: boxed %d/%d  kept %d/%d%n"
              .formatted(
                  least,
                  Collections.frequency(objects, true),
                  objects.size(),
                  photos.stream().filter(photo -> !photo.empty).count(),
                  photos.size()));
    }
    return text.toString();
  }

  /** Adds a line of each camera's counts, and returns the mean of their shares. */
  private double byCamera(String name, boolean object, StringBuilder text) {
    Predicate<Photo> right = photo -> photo.empty != object;
    Map<String, List<Photo>> cameras =
        close.stream()
            .filter(photo -> photo.label.is(object))
            .collect(
                Collectors.groupingBy(
                    photo -> photo.label.camera(), TreeMap::new, Collectors.toList()));
    text.append(name);
    cameras.forEach(
        (camera, own) ->
            text.append(
                "  " + camera + " " + own.stream().filter(right).count() + "/" + own.size()));
    text.append(System.lineSeparator());
    return cameras.values().stream()
        .filter(own -> own.size() >= LEAST_PHOTOS)
        .mapToDouble(own -> share(own, right))
        .average()
        .orElse(Double.NaN);
  }

  private static List<Photo> boxed(List<Photo> photos) {
    return photos.stream().filter(photo -> !photo.objects.isEmpty()).toList();
  }

  private static double share(List<Photo> photos, Predicate<Photo> test) {
    return (double) photos.stream().filter(test).count() / photos.size();
  }

  private static double area(Rectangle2D box) {
    return box.getWidth() * box.getHeight();
  }
}
