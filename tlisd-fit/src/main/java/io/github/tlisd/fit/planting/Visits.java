package io.github.tlisd.fit.planting;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Who comes into a planted window, and for how long: passers-by, a herd, traffic or parked cars.
 */
record Visits(List<Canvas> frames, Cast cast, SeededRandom random) {
  static void addTo(List<Canvas> frames, Cast cast, boolean bursts, SeededRandom random) {
    var visits = new Visits(frames, cast, random);
    float kind = random.between(0, 1);
    if (kind < 0.04) {
      visits.flock();
    } else if (kind < 0.16) {
      visits.park();
    } else if (kind < 0.22) {
      visits.drive();
    } else if (kind < 0.27) {
      visits.wander(random.between(1, 3), 40, 150, bursts);
    } else if (kind < 0.31) {
      visits.wander(random.between(1.5, 6), 5, 12, bursts);
    } else if (kind < 0.41 && !bursts) {
      visits.followAPath();
    } else if (kind < 0.55 && !bursts) {
      visits.outstay();
    } else if (kind < 0.91) {
      visits.wander(random.between(0.3, 1.1), bursts ? 3.5 : 5, 90, bursts);
    }
  }

  /** Plants about that many animals a frame, with radii in that range. */
  void wander(float busy, double least, double most, boolean bursts) {
    for (int planted = 0; planted < busy * frames.size(); ) {
      float radius = random.size(least, most);
      planted += bursts && random.chance(0.85) ? trigger(radius) : visit(radius);
    }
  }

  private Animal animal(float radius, boolean vehicle) {
    return cast.next(frames.get(0).unit() * radius, vehicle);
  }

  /** On a trail or at a feeder, nearly every photo has another animal in about the same place. */
  private void followAPath() {
    float radius = random.size(10, 60);
    float x = random.between(0.2, 0.8) * frames.get(0).width;
    float y = random.between(0.35, 0.8) * frames.get(0).height;
    float spread = radius * random.size(0.8, 3);
    for (Canvas frame : frames) {
      if (random.chance(0.8)) {
        animal(radius * random.size(0.6, 1.5), false)
            .paintInto(
                frame,
                x + random.normal(spread),
                y + random.normal(radius / 2),
                random.seed(),
                0.3f,
                random);
      }
    }
  }

  /** An animal that sets off one burst, and may keep still through it. Returns its frames. */
  private int trigger(float radius) {
    int occasion = frames.get(random.below(frames.size())).occasion;
    List<Canvas> burst = frames.stream().filter(frame -> frame.occasion == occasion).toList();
    boolean still = radius > 6 && random.chance(0.4);
    List<Canvas> seen =
        burst.subList(
            0, still || random.chance(0.6) ? burst.size() : 1 + random.below(burst.size()));
    walk(
        animal(radius, random.chance(0.04)),
        seen,
        still ? random.chance(0.4) ? 0 : random.size(0.01, 0.1) : random.size(0.1, 2));
    return seen.size();
  }

  /** One that passes, creeps, lingers or keeps still. Returns in how many frames. */
  private int visit(float radius) {
    boolean lingers = radius > 6 && random.chance(0.2);
    boolean creeps = !lingers && random.chance(0.15);
    int length =
        (int) (lingers || creeps ? frames.size() * random.between(0.2, 0.9) : random.size(1, 6));
    length = Math.max(1, Math.min(length, frames.size()));
    int start = random.below(frames.size() - length + 1);
    walk(
        animal(radius, random.chance(0.08)),
        frames.subList(start, start + length),
        lingers
            ? random.chance(0.35) ? 0 : random.size(0.01, 0.15)
            : creeps ? random.size(0.1, 0.5) : random.size(0.2, 2.5));
    return length;
  }

  /** Some who stay for most of the window, so that L holds them and the rest show their ghosts. */
  private void outstay() {
    for (int count = 1 + random.below(2); count > 0; count--) {
      int length =
          (int) Math.min(frames.size() - 1, Math.ceil(frames.size() * random.between(0.56, 0.85)));
      int start = random.chance(0.5) ? 0 : frames.size() - length;
      walk(
          animal(random.size(10, 70), random.chance(0.1)),
          frames.subList(start, start + length),
          random.chance(0.6) ? 0 : random.size(0.01, 0.06));
    }
  }

  /** At that many of its radii a frame. */
  private void walk(Animal animal, List<Canvas> seen, float pace) {
    boolean dawdles = pace < 0.15;
    float swing = pace == 0 ? 0 : dawdles ? random.size(0.02, 0.3) : 0.3f;
    float x = random.between(-0.03, 1.03) * seen.get(0).width;
    float y = random.between(0.1, 1.02) * seen.get(0).height;
    float heading = (random.chance(0.5) ? 0 : (float) Math.PI) + random.normal(0.4);
    for (Canvas frame : seen) {
      animal.paintInto(frame, x, y, random.seed(), swing, random);
      heading += random.normal(dawdles ? 1 : 0.2);
      x += pace * animal.radius() * (float) Math.cos(heading);
      y += pace * animal.radius() * (float) Math.sin(heading) / 2;
    }
  }

  /** A car park fills and empties, or a herd lies down: many, each in one place for a while. */
  private void park() {
    float radius = random.size(7, 24);
    boolean vehicles = random.chance(0.6);
    float rush = random.between(0, 1);
    float stay = random.size(0.08, 0.5);
    for (Point2D.Float place :
        random.chance(0.6) ? rows(radius) : places(radius, (int) random.between(10, 80))) {
      Animal animal = animal(radius * random.size(0.8, 1.2), vehicles);
      int length = Math.max(1, Math.round(frames.size() * stay * random.size(0.4, 1.2)));
      float when = random.chance(0.8) ? rush + random.normal(0.1) : random.between(0, 1);
      int start = Math.round(Math.max(0, Math.min(1, when)) * (frames.size() - length));
      for (Canvas frame : frames.subList(start, start + length)) {
        animal.paintInto(frame, place.x, place.y, 0, 0, random);
      }
    }
  }

  /** Many at once, on a few occasions. */
  private void flock() {
    float radius = random.size(6, 18);
    for (Canvas frame : frames) {
      if (random.chance(0.3)) {
        for (Point2D.Float place :
            random.chance(0.3)
                ? rows(radius)
                : places(1.3f * radius, (int) random.between(15, 70))) {
          animal(radius * random.size(0.7, 1.2), false)
              .paintInto(frame, place.x, place.y, random.seed(), 0.3f, random);
        }
      }
    }
  }

  /** Traffic: the same places, each often taken, and by another every time. */
  private void drive() {
    float radius = random.size(4, 18);
    boolean vehicles = random.chance(0.75);
    List<Point2D.Float> places =
        random.chance(0.4) ? rows(radius) : places(radius, (int) random.size(10, 60));
    List<Animal> fleet =
        Stream.generate(() -> animal(radius * random.size(0.6, 1.3), vehicles)).limit(24).toList();
    float busy = random.between(0.15, 0.6);
    for (Canvas frame : frames) {
      float share = busy * random.size(0.4, 1.5);
      for (Point2D.Float place : places) {
        if (random.chance(share)) {
          fleet
              .get(random.below(fleet.size()))
              .paintInto(
                  frame,
                  place.x + random.normal(radius / 3),
                  place.y + random.normal(radius / 3),
                  random.seed(),
                  0.3f,
                  random);
        }
      }
    }
  }

  /** Side by side in slanting rows, so close that they may touch, and from back to front. */
  private List<Point2D.Float> rows(float radius) {
    Canvas first = frames.get(0);
    AffineTransform lot =
        AffineTransform.getTranslateInstance(
            random.between(0.3, 0.7) * first.width, random.between(0.3, 0.7) * first.height);
    lot.rotate(random.between(0, Math.PI));
    lot.scale(radius * random.between(1.1, 2.6), radius * random.between(1.9, 4));
    int rows = 2 + random.below(5);
    int length = 6 + random.below(14);
    List<Point2D.Float> places = new ArrayList<>();
    for (int k = 0; k < rows * length; k++) {
      var place = new Point2D.Float(k % length - length / 2f, Math.floorDiv(k, length) - rows / 2f);
      lot.transform(place, place);
      if (new Rectangle(first.width, first.height).contains(place) && random.chance(0.9)) {
        places.add(place);
      }
    }
    places.sort(Comparator.comparingDouble(place -> place.y));
    return places;
  }

  /** Up to that many in a part of the view, with room between them. */
  private List<Point2D.Float> places(float radius, int count) {
    Canvas first = frames.get(0);
    float room = radius * random.between(1.5, 2.8);
    float wide = random.between(0.5, 1);
    float left = random.between(0, 1 - wide);
    float top = random.between(0, 0.4);
    List<Point2D.Float> places = new ArrayList<>();
    for (int tries = 0; tries < 10 * count && places.size() < count; tries++) {
      var place =
          new Point2D.Float(
              random.between(left, left + wide) * first.width,
              random.between(top, 1) * first.height);
      if (places.stream().allMatch(other -> other.distance(place) > room)) {
        places.add(place);
      }
    }
    return places;
  }
}
