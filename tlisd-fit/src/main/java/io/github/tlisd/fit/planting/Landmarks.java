package io.github.tlisd.fit.planting;

import java.awt.Point;
import java.util.List;

/**
 * Small things that belong to the scene, and yet never look the same twice. Without them, any dark
 * spot on calm ground would be a planted animal.
 */
final class Landmarks {
  /** How one frame shows them all: a little moved, fainter or stronger, and softer. */
  private record Seeing(float right, float down, float contrast, float blur) {}

  private final List<Canvas> frames;
  private final List<Seeing> seeings;
  private final boolean grey;
  private final SeededRandom random;

  Landmarks(List<Canvas> frames, boolean grey, SeededRandom random) {
    this.frames = frames;
    this.grey = grey;
    this.random = random;
    float shift = random.size(0.1, 0.6);
    float light = random.size(0.1, 0.5);
    seeings =
        frames.stream()
            .map(
                frame ->
                    new Seeing(
                        random.normal(shift),
                        random.normal(shift),
                        (float) Math.exp(random.normal(light)),
                        random.size(0.3, 0.65)))
            .toList();
  }

  void stone(Point place) {
    SpeckFigure stone = SpeckFigure.of(random.size(1.3, 8), grey, random);
    stand(random.chance(0.3) ? stone.scaled(1, 1, -1) : stone, place.x, place.y);
  }

  /** Perhaps with a lamp or a crossbar. */
  void pole(Point place) {
    float height = random.size(4, 30);
    SpeckFigure pole =
        SpeckFigure.plain(random.size(0.5, 1.6), height, -random.size(0.3, 1.5), random);
    float x = place.x + random.between(0, 1);
    stand(pole, x, place.y);
    if (random.chance(0.5)) {
      stand(
          pole.scaled(random.between(1.5, 4), random.between(1, 3) / height, 1),
          x,
          place.y - height * random.between(0.3, 0.5));
    }
  }

  /** Snow that melts, a pool that dries, or bare ground that thaws, seen from far off. */
  void patch(Point place) {
    float width = random.size(4, 30);
    SpeckFigure patch =
        SpeckFigure.plain(
            width,
            Math.max(0.8f, width * random.size(0.08, 0.3)),
            random.size(0.3, 1.3) * (random.chance(0.6) ? 1 : -1),
            random);
    float growth = random.normal(1.5) / frames.size();
    float drift = random.normal(0.5);
    float size = 1;
    for (int j = 0; j < frames.size(); j++) {
      // Days may lie between two frames.
      size = Math.min(2, size * (float) Math.exp(growth * (random.chance(0.2) ? 4 : 0.3)));
      show(
          patch.scaled(size, (float) Math.sqrt(size), random.size(0.85, 1.15)),
          j,
          place.x + drift * size * width,
          place.y);
    }
  }

  /** Flowers and seed heads come and go by the week, and nod in the wind. */
  void flowers(Point place) {
    float size = random.size(1, 4);
    SpeckFigure flower =
        SpeckFigure.plain(size, size, random.size(0.3, 1.1), random)
            .dyed(grey || random.chance(0.5) ? 0 : random.between(0.2, 0.8));
    for (int k = Math.round(random.size(1, 6)); k > 0; k--) {
      float x = place.x + random.normal(10);
      float y = place.y + random.normal(5);
      float sway = size * random.size(0.2, 1.2);
      int length = Math.round(frames.size() * random.between(0.5, 1));
      int first = random.below(frames.size() - length + 1);
      for (int j = first; j < first + length; j++) {
        show(
            flower.scaled(1, 1, random.size(0.6, 1.3)),
            j,
            x + random.normal(sway),
            y + random.normal(sway / 2));
      }
    }
  }

  private void stand(SpeckFigure figure, float x, float y) {
    for (int j = 0; j < frames.size(); j++) {
      show(
          figure.scaled(1, 1, random.size(0.8, 1.25)),
          j,
          x + random.normal(0.12),
          y + random.normal(0.12));
    }
  }

  private void show(SpeckFigure figure, int j, float x, float y) {
    Seeing seeing = seeings.get(j);
    figure
        .scaled(1, 1, seeing.contrast)
        .paintInto(frames.get(j), x + seeing.right, y + seeing.down, seeing.blur, false);
  }
}
