package io.github.tlisd.fit.planting;

import java.util.List;

/**
 * Who can come into one planted window.
 *
 * @param cutouts the real figures of each of some views
 * @param plain the share of them that are discs and blocks
 * @param faint the share that hardly stand out, as at the edge of a flash
 */
record Cast(
    List<List<Cutout>> cutouts, double plain, double faint, boolean grey, SeededRandom random) {
  Animal next(float radius, boolean vehicle) {
    if (random.chance(plain)) {
      return Animal.flat(PlainFigure.of(radius, grey, random));
    }
    float opacity = !vehicle && random.chance(faint) ? random.size(0.12, 0.6) : 1;
    return Animal.of(figure(radius, vehicle), opacity, grey, random);
  }

  /** A real one as a rule, unless it would have to be blown up. */
  private Figure figure(float radius, boolean vehicle) {
    for (int tries = cutouts.isEmpty() || random.chance(vehicle ? 0.7 : 0.3) ? 0 : 6;
        tries > 0;
        tries--) {
      List<Cutout> ofOneView = cutouts.get(random.below(cutouts.size()));
      Cutout cutout = ofOneView.get(random.below(ofOneView.size()));
      if (radius < 1.7 * cutout.radius()) {
        return cutout.scaled(radius, grey, random);
      }
    }
    return new DrawnFigure(random, radius, vehicle, grey);
  }
}
