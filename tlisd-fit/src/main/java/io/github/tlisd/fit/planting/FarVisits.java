package io.github.tlisd.fit.planting;

import io.github.tlisd.detect.internal.occasion.Occasions;
import io.github.tlisd.detect.internal.occasion.Stay;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import java.awt.Point;
import java.awt.geom.Point2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a time-lapse with planted specks from a run of real frames. */
public final class FarVisits {
  /** About how many frames such a window has. */
  public static final int USUAL_FRAMES = 25;

  private final List<Canvas> frames;
  private final boolean grey;
  private final SeededRandom random;
  private final float blur;
  private final Plane farness;
  private final List<Stay> stays;

  private FarVisits(Stage stage) {
    frames = stage.frames();
    grey = stage.grey();
    random = stage.random();
    blur = random.between(0.3, 0.5);
    farness = farness(frames);
    Shoot shoot = stage.shoot();
    stays =
        Stay.of(
            IntStream.range(0, frames.size())
                .mapToObj(j -> shoot.frames().get(j).frame().withTime(shoot.time(j)))
                .toList(),
            Occasions.single(frames.size()));
  }

  /** The scene keeps its own light and weather, which are the counter-examples that matter. */
  public static LabelledWindow window(LabelledWindow real, long seed) {
    var random = new SeededRandom(seed);
    Shoot shoot = Shoot.timeLapse(real.frames(), random);
    Stage stage =
        Stage.of(real, shoot, Crop.distant(shoot.frames().get(0).frame(), random), 0.08, random);
    var visits = new FarVisits(stage);
    visits.furnish();
    if (random.chance(0.4)) {
      visits.tremble();
    }
    for (int k = Math.round(shoot.frames().size() * random.between(0.5, 1.4)); k > 0; k--) {
      visits.graze();
    }
    if (random.chance(0.25)) {
      visits.drive();
    }
    return random.chance(0.5) ? stage.photograph(0.6, 0.95) : stage.finish(1);
  }

  private void furnish() {
    var landmarks = new Landmarks(frames, grey, random);
    for (int k = random.below(25); k > 0; k--) {
      landmarks.stone(farPlace());
    }
    for (int k = random.below(16); k > 0; k--) {
      landmarks.pole(farPlace());
    }
    for (int k = random.below(12); k > 0; k--) {
      landmarks.patch(farPlace());
    }
    for (int k = random.chance(0.4) ? random.below(6) : 0; k > 0; k--) {
      landmarks.flowers(anyPlace());
    }
  }

  private Point anyPlace() {
    return new Point(random.below(farness.width()), random.below(farness.height()));
  }

  /** Warm air, or a mount in the wind, moves every pole and edge by a part of a pixel. */
  private void tremble() {
    float amount = random.size(0.08, 0.5);
    for (Canvas frame : frames) {
      Plane right =
          random
              .field(frame.width, frame.height, random.size(20, 200))
              .multiplyInPlace(random.normal(amount));
      Plane down =
          random
              .field(frame.width, frame.height, random.size(20, 200))
              .multiplyInPlace(random.normal(amount));
      for (Plane channel : frame.channels) {
        channel.addInPlace(
            1,
            channel
                .slope(1, 0)
                .multiplyInPlace(right)
                .addInPlace(1, channel.slope(0, 1).multiplyInPlace(down)));
      }
    }
  }

  private float size() {
    return random.chance(0.85) ? random.size(1.1, 4) : random.size(4, 14);
  }

  /** The best of a few places: what is this small is far off, on calm ground that lies flat. */
  private Point farPlace() {
    return Stream.generate(this::anyPlace)
        .limit(1 + random.below(8))
        .max(Comparator.comparingDouble(place -> farness.at(place.x, place.y)))
        .orElseThrow();
  }

  private static Plane farness(List<Canvas> frames) {
    Plane usual =
        Quantiles.overFrames(
            Windows.sample(frames, 7).stream().map(frame -> frame.luma().detail(2)).toList(), 0.5);
    Plane down = usual.slope(0, 1).absInPlace().blur(8).addInPlace(0.001f);
    return down.divideInPlace(usual.slope(1, 0).absInPlace().blur(8).addInPlace(0.001f));
  }

  /** One animal or a herd, which drifts or rests for a few frames. */
  private void graze() {
    float size = size();
    SpeckFigure kind = SpeckFigure.of(size, grey, random);
    Point middle = farPlace();
    float x = middle.x;
    float y = middle.y;
    int start = random.below(frames.size());
    int rest = stays.get(start).longest().end();
    int end =
        random.chance(0.4) ? start + 1 : Math.min(rest, start + Math.round(random.size(2, 30)));
    float spread = size * random.size(2, 12);
    float resting = random.chance(0.3) ? 0.9f : 0.1f;
    for (int k = random.chance(0.7) ? 1 : Math.round(random.size(2, 9)); k > 0; k--) {
      var place = new Point2D.Float(x + random.normal(spread), y + random.normal(spread / 6));
      SpeckFigure figure = kind.varied(random);
      for (Canvas frame : frames.subList(start, end)) {
        figure
            .scaled(1, 1, random.size(0.85, 1.15))
            .paintInto(frame, place.x + random.normal(0.15), place.y, blur, true);
        if (!random.chance(resting)) {
          float step = size * random.size(0.7, 8);
          place.setLocation(place.x + random.normal(step), place.y + random.normal(step / 8));
          figure = kind.varied(random);
        }
      }
    }
  }

  /** A far road, whose places are busy and not restless. */
  private void drive() {
    Canvas first = frames.get(0);
    float size = random.size(2.5, 12);
    float x = random.between(0.1, 0.9) * first.width;
    float y = random.between(0.1, 0.9) * first.height;
    float angle = random.chance(0.5) ? random.normal(0.05) : random.between(0, Math.PI);
    float length = size * random.size(4, 15);
    float traffic = random.size(0.5, 4);
    for (Canvas frame : frames) {
      for (int k = Math.round(traffic * random.between(0, 2)); k > 0; k--) {
        float way = random.between(-length, length);
        SpeckFigure.of(size * random.size(0.7, 1.4), grey, random)
            .paintInto(
                frame,
                x + way * (float) Math.cos(angle),
                y + way * (float) Math.sin(angle),
                blur,
                true);
      }
    }
  }
}
