package io.github.tlisd.fit.train;

import io.github.tlisd.fit.examples.Examples;
import io.github.tlisd.fit.planting.Lesson;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What one network for cells is fitted on.
 *
 * @param real how often it draws a real frame, for a planted one
 * @param lessons and a frame of each lesson
 * @param jitter by how much of its spread each cue is moved, since its level gives a scene away
 * @param length its share of the steps
 */
record Diet(double real, Map<Lesson, Double> lessons, float jitter, double length) {
  /**
   * Unlike networks err in different places. Real frames teach real weather, but also each scene by
   * heart. The lessons on small nuisances spare false alarms, but cost small, faint objects.
   */
  static final List<Diet> ALL =
      List.of(
          new Diet(0.7, Map.of(Lesson.CROWD, 0.4, Lesson.SUNNY_DAY, 0.2), 0.2f, 0.9),
          new Diet(
              0.2,
              Map.of(
                  Lesson.CROWD,
                  0.4,
                  Lesson.SUNNY_DAY,
                  0.25,
                  Lesson.SUNFLECKS,
                  0.13,
                  Lesson.NIGHTFALL,
                  0.13,
                  Lesson.WIND,
                  0.13,
                  Lesson.LITTER,
                  0.13),
              0.3f,
              1));

  Draws addTo(Draws draws) {
    draws.add(Examples::real, real).add(Examples::planted, 1);
    new EnumMap<>(lessons)
        .forEach((lesson, odds) -> draws.add(source -> source.lesson(lesson), odds));
    return draws;
  }

  int steps(int most) {
    return (int) Math.round(length * most);
  }
}
