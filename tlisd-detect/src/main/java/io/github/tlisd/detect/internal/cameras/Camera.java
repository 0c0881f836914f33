package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.detect.internal.view.Windows;
import java.time.Duration;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The photos found so far to be of one camera, by their places in the order of shooting. */
final class Camera {
  /** Cameras that a part is compared with, lest a folder of unrelated photos take hours. */
  static final int MOST_COMPARED = 64;

  private static final int SAMPLE = 24;

  private final List<Photo> all;
  private final NavigableSet<Integer> places = new TreeSet<>();
  private List<Integer> sample = List.of();

  Camera(List<Photo> all) {
    this.all = all;
  }

  void add(List<Integer> part) {
    places.addAll(part);
    sample = Windows.sample(Stream.concat(sample.stream(), part.stream()).toList(), SAMPLE);
  }

  NavigableSet<Integer> places() {
    return places;
  }

  List<Photo> photos() {
    return at(places.stream());
  }

  /** Also with its photos that are nearest in time, which had the same weather. */
  Kinship kinship(List<Integer> part) {
    List<Integer> own = Windows.sample(part, SAMPLE);
    Stream<Integer> nearest = own.stream().flatMap(this::neighbours);
    return Kinship.of(at(own.stream()), at(Stream.concat(sample.stream(), nearest).distinct()));
  }

  /** Whether one of its photos is minutes from one of the part, and under another lighting. */
  boolean switchesLightInto(List<Integer> part) {
    return part.stream()
        .flatMap(k -> neighbours(k).map(own -> new Turn(all.get(own), all.get(k))))
        .anyMatch(turn -> turn.isSudden() && !turn.isLitAlike());
  }

  /** In seconds from its nearest photo; where times are missing, in photos. */
  long distance(List<Integer> part) {
    return part.stream()
        .flatMapToLong(
            k ->
                neighbours(k)
                    .mapToLong(
                        own ->
                            new Turn(all.get(k), all.get(own))
                                .pause()
                                .map(Duration::toSeconds)
                                .orElse((long) Math.abs(k - own))))
        .min()
        .orElseThrow();
  }

  private Stream<Integer> neighbours(int place) {
    return Stream.concat(
        Stream.ofNullable(places.lower(place)), Stream.ofNullable(places.higher(place)));
  }

  private List<Photo> at(Stream<Integer> some) {
    return some.map(all::get).toList();
  }
}
