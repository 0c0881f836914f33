package io.github.tlisd.detect.internal.judge;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.occasion.Stay;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Region;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Weighs each speck of a window by the others. By itself, a far animal looks like a bubble, a star
 * or a fallen leaf. But those come all over a view, while animals keep to the rows of one distance,
 * and stay for a while. Each weight is in log odds for a factor of e.
 */
public final class SpeckCompany {
  /** The log odds that a speck gains where nothing else stirs. */
  private static final double ALONE = 6;

  /** Its height, which on a new scene says more than the network trusts it to. */
  private static final double HEIGHT = 2.3;

  /** The specks that the frames just before and after have nearby: it has walked on. */
  private static final double WALKING = 1.5;

  /** The frames of its stay that have a plain peak in its very place: it rests, or is parked. */
  private static final double RESTING = 1.7;

  /** Against it: the specks in the other rows of its frame. */
  private static final double ELSEWHERE = 1.3;

  /** The height of their peaks, beyond that of plain noise. */
  private static final double RIVAL = 3;

  /** The highest peak of its frame, against its own. */
  private static final double OUTSHONE = 3;

  /** The specks of the other frames, against those in its own rows. */
  private static final double ASTRAY = 3.3;

  /** Its side, beyond that from which the cells would as a rule have seen an object. */
  private static final double SIZE = 1;

  /**
   * A herd may also lie all over the view, so no more is lost than a plain speck can spare: the
   * least in a calm window, and more for each speck that its frames have as a rule.
   */
  private static final double LEAST_LIMIT = 8;

  private static final double LIMIT_A_SPECK = 2;
  private static final double MOST_LIMIT = 12;

  /**
   * Heights: those that noise reaches in a calm frame, from which a peak is plain, and an animal's.
   */
  private static final double CALM = 5;

  private static final double PLAIN = 8;
  private static final double USUAL = 10;

  /** In pixels. */
  private static final double SMALL = 4.5;

  private static final Dimension WALK = new Dimension(80, 5);
  private static final Dimension SAME_THING = new Dimension(4, 4);
  private static final Dimension SAME_PLACE = new Dimension(2, 2);
  private static final int WALK_FRAMES = 3;

  /** A whole herd nearby says no more than one animal, or it would raise any noise beside it. */
  private static final double MOST_WALKING = 1.5;

  /** Of a speck: fewer than this many change nothing. */
  private static final double FEW = 0.3;

  /** A bird keeps to no row, so any has this share of the specks at least. */
  private static final double ANY_ROW = 0.15;

  private final List<List<Speck>> frames;
  private final List<Stay> stays;

  /** For each pixel and for each row, how many specks the window has there. */
  private final Plane counts;

  private final Plane rows;

  private SpeckCompany(List<List<Speck>> frames, List<Stay> stays, Dimension size) {
    this.frames = frames;
    this.stays = stays;
    counts = new Plane(size.width, size.height);
    rows = new Plane(1, size.height);
    for (Speck speck : frames.stream().flatMap(List::stream).toList()) {
      counts.values()[speck.y() * size.width + speck.x()] += (float) speck.chance();
      rows.values()[speck.y()] += (float) speck.chance();
    }
  }

  /** The specks of each frame of that size with their final log odds, likeliest first. */
  public static List<List<Speck>> weigh(
      List<List<Speck>> frames, List<Stay> stays, Dimension size) {
    var company = new SpeckCompany(frames, stays, size);
    float[] counts = new float[frames.size()];
    IntStream.range(0, counts.length)
        .forEach(j -> counts[j] = (float) company.count(j, any -> true));
    double limit = Math.min(MOST_LIMIT, LEAST_LIMIT + LIMIT_A_SPECK * Quantiles.median(counts));
    return Parallel.map(
        frames.size(),
        j ->
            frames.get(j).stream()
                .map(
                    speck ->
                        speck.withLogOdds(
                            speck.logOdds()
                                + company.gain(speck, j)
                                - Math.min(limit, company.loss(speck, j))))
                .sorted(Speck.LIKELIEST_FIRST)
                .toList());
  }

  private double gain(Speck speck, int j) {
    double walking = 0;
    int resting = 0;
    Stay stay = stays.get(j);
    for (int k = stay.longest().first(); k < stay.longest().end(); k++) {
      if (k != j && Math.abs(k - j) <= WALK_FRAMES) {
        walking += count(k, other -> other.isNear(speck, WALK) && !other.isNear(speck, SAME_THING));
      }
      // The shots of a burst show any leaf again.
      if (speck.height() > PLAIN
          && !stay.occasion().contains(k)
          && frames.get(k).stream()
              .anyMatch(other -> other.height() > PLAIN && other.isNear(speck, SAME_PLACE))) {
        resting++;
      }
    }
    return ALONE
        + HEIGHT * Math.log(speck.height() / USUAL)
        + WALKING * Math.log1p(Math.min(MOST_WALKING, walking) / FEW)
        + RESTING * Math.log1p(resting);
  }

  private double loss(Speck speck, int j) {
    double highest = frames.get(j).stream().mapToDouble(Speck::height).max().orElseThrow();
    double side = Math.sqrt((double) speck.bounds().width * speck.bounds().height);
    return ELSEWHERE * Math.log1p(count(j, other -> !other.sharesRowsWith(speck)) / FEW)
        + RIVAL * Math.log(Math.max(1, speck.rival() / CALM))
        + OUTSHONE * Math.log(highest / speck.height())
        - ASTRAY * Math.log(ANY_ROW + (1 - ANY_ROW) * shareOfItsRows(speck, j))
        + SIZE * Math.log(Math.max(1, side / SMALL));
  }

  /** Of the specks of the other frames, but for those that may be the same stone or flower. */
  private double shareOfItsRows(Speck speck, int j) {
    double all = sum(rows) - count(j, other -> true);
    double inRows =
        sum(rows.crop(Region.around(new Rectangle(0, speck.y(), 1, 1), Speck.OTHER_ROWS, rows)))
            - count(j, other -> other.sharesRowsWith(speck));
    double here =
        sum(
                counts.crop(
                    Region.around(
                        new Rectangle(speck.x(), speck.y(), 1, 1), SAME_THING.width, counts)))
            - count(j, other -> other.isNear(speck, SAME_THING));
    return (1 + inRows - here) / (1 + all);
  }

  /** How many such specks frame k has, each by its chance. */
  private double count(int k, Predicate<Speck> such) {
    return frames.get(k).stream().filter(such).mapToDouble(Speck::chance).sum();
  }

  private static double sum(Plane plane) {
    return (double) plane.mean() * plane.values().length;
  }
}
