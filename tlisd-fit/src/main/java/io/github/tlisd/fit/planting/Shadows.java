package io.github.tlisd.fit.planting;

import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Quantiles;
import io.github.tlisd.image.internal.Warp;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Shadows and spots of light, as deep and hard as the sun's, in which the ground still shows. */
final class Shadows {
  /** Where a kind of thing casts its shadow, for a sun that has gone that far from 0 to 1. */
  interface Caster {
    Plane shade(float hour);
  }

  private record Sapling(float x, float y, float radius, float slimness) {
    Shape crown() {
      return new Ellipse2D.Float(
          x - 0.7f * radius, y - 1.6f * radius, 1.4f * radius, 1.8f * radius);
    }

    Shape shadow(double angle, float hour) {
      float length = radius * slimness * (0.6f + 3 * (hour - 0.5f) * (hour - 0.5f));
      var shape =
          new Path2D.Float(
              new Ellipse2D.Float(length / 2, -radius * 0.7f, radius + length / 2, 1.4f * radius));
      shape.append(new Rectangle2D.Float(0, -0.7f, length, 1.4f), false);
      AffineTransform place = AffineTransform.getTranslateInstance(x, y);
      place.rotate(angle);
      return place.createTransformedShape(shape);
    }
  }

  private Shadows() {}

  static void addTo(List<Canvas> frames, boolean drawn, boolean grey, SeededRandom random) {
    if (random.chance(grey ? 0.2 : 0.45)) {
      sun(frames, grey, random);
    }
    if (random.chance(drawn ? 0.6 : 0.1)) {
      patches(frames, grey, random);
    }
  }

  private static void sun(List<Canvas> frames, boolean grey, SeededRandom random) {
    Canvas first = frames.get(0);
    List<Caster> casters = new ArrayList<>();
    while (casters.isEmpty()) {
      if (random.chance(0.6)) {
        casters.add(crowns(first, random));
      }
      if (random.chance(0.45)) {
        casters.add(saplings(frames, grey, random));
      }
      if (random.chance(0.2)) {
        casters.add(walls(first, random));
      }
      if (random.chance(0.3)) {
        casters.add(ownThings(first, random));
      }
    }
    long[] seeds = random.spells(frames);
    // In a time-lapse the shadows creep; between triggers they jump.
    float creep = random.chance(0.5) ? random.size(0.01, 0.08) : 0;
    float sunny = random.between(0.3, 1);
    float depth = random.between(0.25, 2.2);
    float penumbra = random.size(0.5, random.chance(0.7) ? 1.8 : 7);
    float warmth = grey ? 0 : random.between(0, 0.2);
    float black = random.size(4, 30);
    float relief = random.chance(0.6) ? random.between(0, 0.8) : 0;
    for (int j = 0; j < frames.size(); j++) {
      Canvas frame = frames.get(j);
      var light = new SeededRandom(seeds[j]);
      if (light.chance(sunny)) {
        float hour = creep > 0 ? creep * frame.occasion : light.between(0, 1);
        Plane shade = frame.object.blank();
        casters.forEach(caster -> shade.maxInPlace(caster.shade(hour)));
        Plane soft = shade.blur(penumbra);
        float strength = light.chance(0.7) ? light.between(0.8, 1.1) : light.between(0.2, 0.8);
        // In the sun, every stone and tuft has a shadow of its own.
        Plane luma = frame.luma();
        Plane bumps =
            luma.detail(2)
                .multiplyInPlace(0.6f)
                .addInPlace(2 * hour - 1, luma.slope(1, 0))
                .multiplyInPlace(soft.times(-1).addInPlace(1));
        frame.light(bumps.multiplyInPlace(relief * strength), 0);
        frame.shine(
            soft.addInPlace(-soft.mean() * light.between(0.4, 1))
                .multiplyInPlace(-depth * strength),
            warmth,
            black);
      }
    }
  }

  private static Caster crowns(Canvas frame, SeededRandom random) {
    float grain = random.size(6, 90);
    int width = 2 * frame.width;
    Plane field =
        random
            .field(width, frame.height, grain * random.size(1, 4), grain)
            .addInPlace(
                random.between(0, 0.6), random.field(width, frame.height, grain / 2, grain / 3))
            .addInPlace(
                random.between(0, 0.4), random.field(width, frame.height, random.size(2.5, 7)));
    Plane shade = BitMask.above(field, random.between(-1.4, 1.6)).toPlane();
    return hour ->
        shade.crop(
            new Rectangle(
                Math.round(Math.min(1, hour) * frame.width), 0, frame.width, frame.height));
  }

  /** Bushes, posts and young trees: many small shadows, which turn together about their feet. */
  static Caster saplings(List<Canvas> frames, boolean grey, SeededRandom random) {
    Canvas frame = frames.get(0);
    float size = random.size(3, 12);
    List<Sapling> stand =
        Stream.generate(
                () ->
                    new Sapling(
                        random.between(0, frame.width),
                        random.between(0, frame.height),
                        size * random.size(0.5, 1.6),
                        random.between(0.3, 3)))
            .limit((int) random.size(4, 40))
            .toList();
    float morning = random.between(0, 2 * Math.PI);
    Plane leaves =
        random.field(frame.width, frame.height, random.size(2, 5)).multiplyInPlace(0.14f);
    Function<Function<Sapling, Shape>, Plane> ragged =
        part -> {
          var shapes = new Path2D.Float();
          stand.forEach(sapling -> shapes.append(part.apply(sapling), false));
          Plane cover = frame.fill(shapes).blur(1.2);
          return BitMask.above(cover.addInPlace(1, leaves.times(cover.copy().sqrtInPlace())), 0.5f)
              .toPlane();
        };
    if (random.chance(0.6)) {
      Plane foliage =
          leaves
              .times(random.between(0.5, 2))
              .addInPlace(-random.between(0.1, 0.8))
              .multiplyInPlace(ragged.apply(Sapling::crown).blur(0.6));
      frames.forEach(own -> own.light(foliage, grey ? 0 : -0.2f));
    }
    return hour -> ragged.apply(sapling -> sapling.shadow(morning + 2 * hour, hour));
  }

  /** Buildings and trunks, whose shadows have straight edges and reach out of the view. */
  private static Caster walls(Canvas frame, SeededRandom random) {
    long seed = random.seed();
    int count = 1 + random.below(5);
    return turning(
        frame,
        seed,
        count,
        random.between(0, 2 * Math.PI),
        1,
        (stand, hour) -> new Rectangle2D.Float(-80 * hour, 0, 2 * frame.width, stand.size(2, 150)));
  }

  /** Lamp posts and trunks: long thin shadows, all the same way. */
  static Caster poles(Canvas frame, SeededRandom random) {
    long seed = random.seed();
    int count = random.below(6);
    return turning(
        frame,
        seed,
        count,
        random.between(0, 2 * Math.PI),
        2,
        (stand, hour) ->
            new Rectangle2D.Float(0, 0, stand.size(20, 150) * (1.2f - hour), stand.size(1, 4)));
  }

  /** Shapes that turn together about their own feet, by that angle in a day. */
  private static Caster turning(
      Canvas frame,
      long seed,
      int count,
      float morning,
      float turn,
      BiFunction<SeededRandom, Float, Shape> shadow) {
    return hour -> {
      var stand = new SeededRandom(seed);
      var shapes = new Path2D.Float();
      for (int k = 0; k < count; k++) {
        AffineTransform place =
            AffineTransform.getTranslateInstance(
                stand.between(0, frame.width), stand.between(0, frame.height));
        place.rotate(morning + turn * hour);
        shapes.append(place.createTransformedShape(shadow.apply(stand, hour)), false);
      }
      return frame.fill(shapes);
    };
  }

  /** The scene's own dark things, with a shadow beside each. */
  static Caster ownThings(Canvas frame, SeededRandom random) {
    Plane contrast = frame.luma().blur(1.5).detail(random.size(6, 20)).multiplyInPlace(-1);
    Plane things =
        BitMask.above(contrast, Quantiles.of(contrast.values(), random.between(0.8, 0.97)))
            .toPlane();
    float morning = random.between(0, 2 * Math.PI);
    float length = random.size(4, 20);
    return hour ->
        new Warp(
                1,
                0,
                length * (float) Math.cos(morning + 2 * hour),
                length * (float) Math.sin(morning + 2 * hour))
            .nearest(things);
  }

  /** Single shadows and spots with the outline of a body: only the ground in them tells. */
  private static void patches(List<Canvas> frames, boolean grey, SeededRandom random) {
    float warmth = grey ? 0 : random.between(0, 0.15);
    for (Canvas frame : frames) {
      if (random.chance(0.5)) {
        float radius = random.size(9, 80);
        Figure outline =
            random.chance(0.4)
                ? PlainFigure.of(radius, grey, random)
                : new DrawnFigure(random, radius, random.chance(0.25), grey);
        Plane patch =
            outline.silhouette(
                0,
                0,
                AffineTransform.getTranslateInstance(
                    random.between(0, frame.width), random.between(0, frame.height)),
                frame.width,
                frame.height);
        float texture = frame.luma().detail(1.5).absInPlace().multiplyInPlace(patch).mean();
        if (texture > 0.015 * patch.mean()) {
          frame.shine(
              patch
                  .blur(random.size(0.3, 3))
                  .multiplyInPlace(
                      random.chance(0.7) ? -random.size(0.25, 1.2) : random.size(0.2, 0.7)),
              warmth,
              random.size(4, 12));
        }
      }
    }
  }
}
