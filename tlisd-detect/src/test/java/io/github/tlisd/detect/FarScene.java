package io.github.tlisd.detect;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.image.internal.Resizing;
import java.awt.Rectangle;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A plain under a changing sky, every five minutes, with a post and stones that stay. */
final class FarScene {
  static final int WIDTH = 480;
  static final int HEIGHT = 270;
  static final int HORIZON = 110;
  private static final LocalDateTime START = LocalDateTime.of(2024, 6, 1, 8, 0);

  private FarScene() {}

  /** With a dark animal in each of the areas that the function gives for a frame's number. */
  static List<Frame> frames(int count, IntFunction<List<Rectangle>> animals) {
    Plane ground = ground();
    return IntStream.range(0, count).mapToObj(j -> frame(j, ground, animals.apply(j))).toList();
  }

  private static Plane ground() {
    var random = new Random(1);
    var streaks = new Plane(WIDTH / 6, HEIGHT);
    for (int i = 0; i < streaks.values().length; i++) {
      streaks.values()[i] = (float) (1 + 0.06 * random.nextGaussian());
    }
    Plane ground = Resizing.to(streaks, WIDTH, HEIGHT);
    Arrays.fill(ground.values(), 0, HORIZON * WIDTH, 1.6f);
    darken(ground, new Rectangle(400, HORIZON - 14, 1, 18));
    IntStream.range(0, 12)
        .forEach(k -> darken(ground, new Rectangle(13 + 39 * k, 200 + k % 3 * 17, 3, 2)));
    return ground;
  }

  private static void darken(Plane scene, Rectangle area) {
    scene.crop(area).multiplyInPlace(0.6f).pasteInto(scene, area);
  }

  private static Frame frame(int j, Plane ground, List<Rectangle> animals) {
    Plane scene = ground.copy();
    animals.forEach(
        area -> new Plane(area.width, area.height).addInPlace(0.55f).pasteInto(scene, area));
    float[] light = scene.blur(0.45).values();
    var random = new SplittableRandom(j).split();
    double gain = random.nextDouble(80, 130);
    double slope = random.nextDouble(-0.2, 0.2);
    int[] rgb = new int[light.length];
    for (int i = 0; i < rgb.length; i++) {
      double level =
          gain * light[i] * (1 + slope * (i % WIDTH) / WIDTH) + 1.2 * random.nextGaussian();
      rgb[i] =
          i < HORIZON * WIDTH
              ? Pixels.pack(0.8 * level, 0.9 * level, level)
              : Pixels.pack(level, 0.95 * level, 0.7 * level);
    }
    return Frame.of("far" + (100 + j) + ".png", WIDTH, HEIGHT, rgb)
        .withTime(START.plusMinutes(5L * j));
  }
}
