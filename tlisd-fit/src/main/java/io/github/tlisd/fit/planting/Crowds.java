package io.github.tlisd.fit.planting;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Fills some frames of a window with figures in rows: a car park, a queue or a colony. */
final class Crowds {
  /** At the bottom of the view, in the judge's pixels. */
  private static final double LEAST_RADIUS = 9;

  private static final double MOST_RADIUS = 30;

  /** A figure in its place. */
  private record Member(Animal animal, Point2D.Float place, float eagerness) {}

  private Crowds() {}

  /** A crowd that grows and stays through a run of frames, or another in each of them. */
  static void addTo(List<Canvas> frames, Cast cast, SeededRandom random) {
    Canvas first = frames.get(0);
    float radius = random.size(LEAST_RADIUS, MOST_RADIUS) * first.unit();
    float farthest = random.between(0.35, 1);
    boolean vehicles = random.chance(0.6);
    boolean stays = random.chance(0.65);
    List<Point2D.Float> places = places(first, radius, farthest, new SeededRandom(random.seed()));
    int length = Math.round(frames.size() * random.between(0.25, stays ? 0.45 : 0.6));
    int start = random.below(frames.size() - length + 1);
    List<Member> crowd = List.of();
    for (Canvas frame : frames.subList(start, start + length)) {
      if (!stays || crowd.isEmpty()) {
        crowd =
            places.stream()
                .map(
                    place ->
                        new Member(
                            cast.next(
                                radius
                                    * scale(place.y / first.height, farthest)
                                    * random.size(0.85, 1.15),
                                vehicles),
                            place,
                            random.between(0, 1)))
                .toList();
      }
      float full = stays ? random.between(0.5, 1.2) : random.between(0.15, 0.8);
      crowd.stream()
          .filter(member -> member.eagerness < full)
          .forEach(
              member ->
                  member.animal.paintInto(frame, member.place.x, member.place.y, 0, 0, random));
    }
  }

  /** How large things are at that share of the height, if they are that large at the top. */
  private static float scale(float down, float farthest) {
    return farthest + (1 - farthest) * down;
  }

  /** In pairs of rows with lanes between them, seen in perspective, from back to front. */
  private static List<Point2D.Float> places(
      Canvas frame, float radius, float farthest, SeededRandom random) {
    var lot = AffineTransform.getRotateInstance(random.between(0, Math.PI));
    lot.scale(radius * random.between(1.3, 2.6), radius * random.between(1.9, 3.2));
    int rows = 2 + random.below(7);
    int length = 8 + random.below(16);
    float lane = random.between(0, 2);
    float disorder = random.size(0.03, 0.35);
    float x = random.between(0.3, 0.7) * frame.width;
    float y = random.between(0.35, 0.75) * frame.height;
    List<Point2D.Float> places = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < length; k++) {
        var place =
            new Point2D.Float(
                k - length / 2f + random.normal(disorder),
                row
                    - rows / 2f
                    + lane * (Math.floorDiv(row, 2) - rows / 4f)
                    + random.normal(disorder));
        lot.transform(place, place);
        float near = scale(Math.max(0, Math.min(1, (y + place.y / 2) / frame.height)), farthest);
        place.setLocation(x + near * place.x, y + near * place.y);
        if (new Rectangle(frame.width, frame.height).contains(place)) {
          places.add(place);
        }
      }
    }
    places.sort(Comparator.comparingDouble(place -> place.y));
    return places;
  }
}
