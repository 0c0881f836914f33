package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Warp;
import java.util.List;

/** What changes a scene without being an object: seasons, clouds, water, debris and snow. */
final class Weather {

  private Weather() {}

  /** Adds some of them, or none, to the frames of a window. */
  static void addTo(List<Canvas> frames, boolean grey, SeededRandom random) {
    if (random.chance(0.28)) {
      seasons(frames, grey, random);
    }
    if (random.chance(0.14)) {
      clouds(frames, grey, random);
    }
    if (random.chance(0.06)) {
      tide(frames, random);
    }
    if (random.chance(0.12)) {
      ripples(frames, random);
    }
    if (random.chance(0.38)) {
      specks(frames, random);
    }
  }

  /** Over weeks the ground gets another texture, colour and brightness, or patches of snow. */
  private static void seasons(List<Canvas> frames, boolean grey, SeededRandom random) {
    boolean snowy = random.chance(0.2);
    long[] seeds = random.spells(frames);
    Parallel.forEach(
        frames.size(),
        j -> {
          Canvas frame = frames.get(j);
          var season = new SeededRandom(seeds[j]);
          int width = frame.width;
          int height = frame.height;
          Plane grown =
              BitMask.above(season.field(width, height, 200, 60), season.between(-2, 0.5))
                  .toPlane()
                  .blur(8);
          grown.multiplyInPlace(frame.scene());
          Plane old = frame.luma().detail(season.size(2, 6));
          var warp = new Warp(1, 0, season.normal(8), season.normal(4));
          Plane change =
              warp.nearest(old)
                  .multiplyInPlace(season.size(0.5, 1.4))
                  .addInPlace(-1, old)
                  .addInPlace(
                      season.between(0, 0.1),
                      season.field(width, height, season.size(2, 10), season.size(1.5, 5)))
                  .addInPlace(season.normal(0.25));
          if (season.chance(0.2)) {
            Plane drifts =
                season
                    .field(width, height, 6, 3)
                    .addInPlace(0.7f, season.field(width, height, 40, 10));
            change.addInPlace(
                season.between(0.4, 1.1),
                BitMask.above(drifts, season.between(-1, 1)).toPlane().blur(0.7));
          }
          if (snowy && season.chance(0.5)) {
            snow(frame, season);
          }
          frame.light(change.multiplyInPlace(grown), 0);
          frame.channels.forEach(
              channel -> channel.addInPlace(grey ? 0 : season.normal(0.08), grown));
        });
  }

  /** Snow lies in ragged patches all over the ground, and hides it. */
  private static void snow(Canvas frame, SeededRandom random) {
    float grain = random.size(12, 60);
    Plane depth =
        random
            .field(frame.width, frame.height, 1.5 * grain, grain)
            .addInPlace(0.5f, random.field(frame.width, frame.height, grain / 3))
            .addInPlace(0.25f, random.field(frame.width, frame.height, 3));
    Plane cover =
        BitMask.above(depth, random.between(-1.2, 0.8))
            .toPlane()
            .blur(0.8)
            .multiplyInPlace(frame.scene());
    Plane white =
        depth
            .blur(2)
            .slope(0, 1)
            .addInPlace(Math.min(5.4f, frame.luma().mean() + random.between(0.4, 1.2)));
    frame.channels.forEach(
        channel -> channel.addInPlace(1, white.minus(channel).multiplyInPlace(cover)));
  }

  /** Water rises or falls over the lower part, and mirrors what stands above it. */
  private static void tide(List<Canvas> frames, SeededRandom random) {
    int width = frames.get(0).width;
    int height = frames.get(0).height;
    float from = random.between(0.35, 1) * height;
    float to = random.between(0.35, 1) * height;
    float[] shore =
        random.field(width, 2, random.size(20, 200)).multiplyInPlace(random.size(0.5, 14)).values();
    float mirror = random.between(0.4, 1);
    float dimming = random.between(-0.1, 0.6);
    float ruffle = random.size(0.6, 4);
    for (Canvas frame : frames) {
      float level = from + (to - from) * frame.occasion / frames.get(frames.size() - 1).occasion;
      float[] scene = frame.scene().values();
      for (Plane channel : frame.channels) {
        Plane dry = channel.blur(ruffle);
        for (int x = 0; x < width; x++) {
          float line = level + shore[x];
          for (int y = Math.max(0, (int) line); y < height; y++) {
            float wet = mirror * dry.at(x, 2 * line - y) + (1 - mirror) * dry.at(x, y) - dimming;
            int at = y * width + x;
            channel.values()[at] += scene[at] * (wet - channel.values()[at]);
          }
        }
      }
    }
  }

  /** Puts a sky over the upper part, whose clouds flatten into streaks towards the horizon. */
  private static void clouds(List<Canvas> frames, boolean grey, SeededRandom random) {
    long[] seeds = random.spells(frames);
    int width = frames.get(0).width;
    int height = frames.get(0).height;
    float horizon = random.between(0.2, 0.55) * height;
    float level = Math.min(5.3f, frames.get(0).luma().mean() + random.between(0.3, 1.4));
    Parallel.forEach(
        frames.size(),
        j -> {
          Canvas frame = frames.get(j);
          var weather = new SeededRandom(seeds[j]);
          float[] heaps =
              weather
                  .field(width, height, 70, 22)
                  .addInPlace(0.4f, weather.field(width, height, 22, 8))
                  .addInPlace(0.15f, weather.field(width, height, 7, 3))
                  .values();
          float[] streaks =
              weather
                  .field(width, height, weather.size(40, 200), weather.size(3, 10))
                  .addInPlace(0.3f, weather.field(width, height, 18, 2.5))
                  .values();
          float contrast = weather.size(0.02, 0.3);
          float gaps = weather.between(0.3, 2.5);
          float glow = weather.size(0.1, 0.7);
          float warmth = weather.normal(0.25);
          float[] scene = frame.scene().values();
          for (int i = 0; i < ((int) horizon) * width; i++) {
            float low = i / (horizon * width);
            float cloud = (1 - low) * heaps[i] + low * streaks[i];
            float light = contrast * cloud + glow * Math.max(0, Math.min(1, 2 * (cloud - gaps)));
            for (int c = 0; c < 3; c++) {
              float[] values = frame.channels.get(c).values();
              values[i] +=
                  scene[i]
                      * (level
                          + light
                          + (grey ? 0 : (1 - c) * (warmth * light - 0.1f))
                          - values[i]);
            }
          }
        });
  }

  private static void ripples(List<Canvas> frames, SeededRandom random) {
    int width = frames.get(0).width;
    int height = frames.get(0).height;
    Plane water =
        BitMask.above(random.field(width, height, 400, 90), random.between(-1, 0.7))
            .toPlane()
            .blur(3)
            .multiplyInPlace(random.size(0.04, 0.3));
    float grain = random.size(1.5, 12);
    float stretch = random.size(1.5, 8);
    long seed = random.seed();
    Parallel.forEach(
        frames.size(),
        j -> {
          var wave = new SeededRandom(seed + j);
          Plane waves =
              wave.field(width, height, grain * stretch, grain)
                  .addInPlace(0.5f, wave.field(width, height, 4 * grain * stretch, 4 * grain));
          frames
              .get(j)
              .light(waves.multiplyInPlace(water).multiplyInPlace(wave.size(0.5, 1.3)), 0.05f);
        });
  }

  /**
   * Debris comes and stays a while; snow, rain and insects are many, and gone in the next frame.
   */
  static void specks(List<Canvas> frames, SeededRandom random) {
    boolean falling = random.chance(0.3);
    int count =
        (int) (falling ? random.size(8, 40) * frames.size() : random.size(4, 40 * frames.size()));
    float largest = random.size(1.5, 5);
    float usualContrast = falling ? 0.7f : random.normal(0.4);
    int first = random.below(frames.size());
    int occasions = frames.get(frames.size() - 1).occasion + 1;
    long heaps = random.seed();
    int heapCount = falling ? 0 : random.below(8);
    for (int k = 0; k < count; k++) {
      // Litter gathers in heaps, which are as large as a small animal.
      boolean heaped = heapCount > 0 && random.chance(0.6);
      SeededRandom place = heaped ? new SeededRandom(heaps + random.below(heapCount)) : random;
      float x = place.between(0, frames.get(0).width) + random.normal(heaped ? 7 : 0);
      float y =
          place.between(falling ? 0 : 0.25, 1) * frames.get(0).height
              + random.normal(heaped ? 5 : 0);
      float radius = random.size(0.7, largest);
      float stretch = random.size(1, 4);
      float angle = random.between(0, Math.PI);
      float contrast = usualContrast + random.normal(0.3);
      int from =
          falling
              ? (first + random.below(1 + frames.size() / 3)) % frames.size()
              : random.below(frames.size() + 4) - 4;
      int stay = falling ? 1 : (int) random.size(1, 2 * frames.size());
      for (int j = 0; j < frames.size(); j++) {
        // Debris does not move within a burst, as a mouse does.
        int when = falling ? j : (frames.get(j).occasion * frames.size()) / occasions;
        if (when >= from && when < from + stay) {
          speck(frames.get(j), x, y, new float[] {radius, radius / stretch, angle}, contrast);
        }
      }
    }
  }

  private static void speck(Canvas frame, float x, float y, float[] ellipse, float contrast) {
    double cos = Math.cos(ellipse[2]);
    double sin = Math.sin(ellipse[2]);
    int reach = (int) ellipse[0] + 2;
    for (int row = Math.max(0, (int) y - reach); row < Math.min(frame.height, y + reach); row++) {
      for (int column = Math.max(0, (int) x - reach);
          column < Math.min(frame.width, x + reach);
          column++) {
        double along = (cos * (column - x) + sin * (row - y)) / ellipse[0];
        double across = (cos * (row - y) - sin * (column - x)) / ellipse[1];
        float cover =
            (float)
                Math.max(
                    0,
                    Math.min(
                        1, 0.5 + ellipse[1] * (1 - Math.sqrt(along * along + across * across))));
        for (Plane channel : frame.channels) {
          channel.values()[row * frame.width + column] += cover * contrast;
        }
      }
    }
  }
}
