package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.cues.Grid;
import io.github.tlisd.detect.internal.cues.Residual;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Region;
import java.awt.Rectangle;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where something stood for most of a window, L holds it, and the frames that show the place clear
 * differ from L by its ghost. Those frames give the true background.
 *
 * @param area for each pixel, how far it is to be mended, from 0 to 1
 * @param scene for each slice of D, what the clear frames show there
 * @param hidden for each frame, 1 in the cells where it does not show that; or null
 */
public record Ghosts(Plane area, List<Plane> scene, List<@Nullable Plane> hidden) {
  /** In cells. Smaller things that come and stay are debris. */
  private static final int LEAST_AREA = 12;

  /** Whatever stays for longer than this has become part of the scene. */
  public static final Duration LONGEST_STAY = Duration.ofHours(1);

  /**
   * Log odds from which a ghost is believed, and down to which it is then followed. Ghosts are rare
   * among the examples, so the judge's odds for one run low.
   */
  private static final float SURE = -0.7f;

  private static final float POSSIBLE = -4.5f;

  static Optional<Ghosts> find(
      Grid grid, IntFunction<Residual> frames, List<CellOdds> odds, List<Frame> photos) {
    BitMask places = places(odds, photos);
    if (places.isEmpty()) {
      return Optional.empty();
    }
    Plane cells = places.grow(2).toPlane();
    Plane area = grid.spread(cells);
    List<Plane> clear = Parallel.map(odds.size(), j -> chances(odds.get(j).ghost()).blur(2.5));
    Plane enough = clear.stream().reduce(cells.blank(), Plane::maxInPlace).multiplyInPlace(0.6f);
    Plane total = area.blank().addInPlace(1e-6f);
    List<Plane> scene = frames.apply(0).data().stream().map(Plane::blank).toList();
    List<@Nullable Plane> hidden = new ArrayList<>();
    for (int j = 0; j < odds.size(); j++) {
      Plane shows = BitMask.above(clear.get(j), enough).toPlane().multiplyInPlace(cells);
      Plane hides = cells.minus(shows);
      hidden.add(hides.mean() > 0 ? hides : null);
      if (shows.mean() > 0) {
        Plane weights = grid.spread(shows);
        total.addInPlace(1, weights);
        List<Plane> own = withoutLight(frames.apply(j), area);
        IntStream.range(0, scene.size())
            .forEach(p -> scene.get(p).addInPlace(1, own.get(p).times(weights)));
      }
    }
    scene.forEach(plane -> plane.divideInPlace(total));
    return Optional.of(new Ghosts(area, scene, hidden));
  }

  /** A frame against the true background. */
  public Residual correct(Residual frame) {
    List<Plane> own = withoutLight(frame, area);
    return frame.less(
        IntStream.range(0, scene.size())
            .mapToObj(
                p ->
                    frame
                        .change()
                        .get(p)
                        .minus(own.get(p))
                        .addInPlace(1, scene.get(p))
                        .multiplyInPlace(area))
            .toList());
  }

  /** D less the light that L shows around the area. Within it, L mixes light and object. */
  private static List<Plane> withoutLight(Residual frame, Plane area) {
    List<Plane> slices = new ArrayList<>(frame.data());
    Plane around = area.times(-1).addInPlace(1);
    Plane light = frame.data().get(0).minus(frame.change().get(0)).multiplyInPlace(around).blur(15);
    slices.set(0, slices.get(0).minus(light.divideInPlace(around.blur(15).addInPlace(0.05f))));
    return slices;
  }

  private static BitMask places(List<CellOdds> odds, List<Frame> photos) {
    BitMask sure = often(odds, SURE);
    Plane seeds = odds.get(0).ghost().blank();
    for (Region region : sure.regions(true)) {
      if (region.area() >= LEAST_AREA && !staysLong(region, odds, photos)) {
        region.paintInto(seeds, new Rectangle(), 1);
      }
    }
    var places = new BitMask(sure.width(), sure.height());
    often(odds, POSSIBLE).regions(true).stream()
        .filter(region -> region.max(seeds) > 0)
        .forEach(region -> region.paintInto(places));
    return places;
  }

  /** The cells whose ghost has those log odds in a twentieth of the frames. */
  private static BitMask often(List<CellOdds> odds, float least) {
    Plane votes = odds.get(0).ghost().blank();
    odds.forEach(frame -> votes.addInPlace(1, BitMask.above(frame.ghost(), least).toPlane()));
    return BitMask.above(votes, Math.max(0.5f, odds.size() / 20f));
  }

  private static boolean staysLong(Region region, List<CellOdds> odds, List<Frame> photos) {
    List<LocalDateTime> present =
        IntStream.range(0, odds.size())
            .filter(j -> region.mean(odds.get(j).ghost()) < POSSIBLE)
            .boxed()
            .flatMap(j -> photos.get(j).time().stream())
            .sorted()
            .toList();
    // The quartiles, since the clear frames of other days may have gone unnoticed.
    return !present.isEmpty()
        && Duration.between(present.get(present.size() / 4), present.get(present.size() * 3 / 4))
                .compareTo(LONGEST_STAY)
            > 0;
  }

  private static Plane chances(Plane logOdds) {
    Plane chances = logOdds.blank();
    for (int i = 0; i < chances.values().length; i++) {
      chances.values()[i] = (float) (1 / (1 + Math.exp(-logOdds.values()[i])));
    }
    return chances;
  }
}
