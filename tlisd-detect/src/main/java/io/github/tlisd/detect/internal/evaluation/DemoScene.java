package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Pixels;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.io.Images;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A made-up time-lapse with known masks: a meadow under changing sun and cloud shadows, with an
 * animal in two frames out of three. It serves the demo, the tutorials and the tests.
 */
public final class DemoScene {
  private static final double[] SKY = {150, 180, 215};
  private static final double[] HEDGE = {52, 84, 50};
  private static final double[] GRASS = {112, 142, 70};
  private static final double[] PATH = {170, 150, 118};
  private static final double[][] COATS = {{150, 84, 44}, {70, 58, 56}, {196, 188, 178}};

  /** Shade is lit by the sky, so it keeps more blue. */
  private static final double[] SHADE = {0.50, 0.54, 0.62};

  /** An animal as ellipses: x, y, and their radii, in body lengths. */
  private static final double[][] BODY = {
    {0, 0, 0.5, 0.24},
    {0.5, -0.27, 0.13, 0.24},
    {0.63, -0.46, 0.2, 0.11},
    {-0.36, 0.36, 0.07, 0.3},
    {-0.18, 0.36, 0.06, 0.3},
    {0.2, 0.36, 0.06, 0.3},
    {0.37, 0.36, 0.06, 0.3}
  };

  private final int width;
  private final int height;
  private final long seed;
  private final double[][] scene;

  /** A frame and its true mask. */
  public record Shot(Frame frame, Mask truth) {}

  public DemoScene(int width, int height, long seed) {
    this.width = width;
    this.height = height;
    this.seed = seed;
    var random = new SplittableRandom(seed);
    float[] fine = field(random, 2);
    float[] coarse = field(random, Math.max(3, width / 24));
    float[] hills = field(random, Math.max(3, width / 6));
    scene = new double[width * height][];
    Arrays.setAll(
        scene,
        i -> {
          double y = (i - i % width) / (double) scene.length;
          double x = i % width / (double) width;
          boolean sky = y < 0.16 + 0.06 * hills[i % width] + 0.02 * coarse[i % width];
          double[] colour =
              sky
                  ? SKY
                  : y < 0.32 + 0.02 * coarse[i]
                      ? HEDGE
                      : Math.abs(x - 0.8 + 0.5 * y + 0.1 * hills[i]) < 0.09 * y ? PATH : GRASS;
          double gain = sky ? 1 + y : 1 + 0.22 * fine[i] + 0.2 * coarse[i];
          return new double[] {colour[0] * gain, colour[1] * gain, colour[2] * gain};
        });
  }

  public List<Shot> shots(int count) {
    return Parallel.map(count, index -> shot(index, index % 3 != 0));
  }

  public Shot shot(int index, boolean withAnimal) {
    var random = new SplittableRandom(seed * 1_000_003 + index).split();
    double exposure = random.nextDouble(0.6, 1.15);
    double warmth = random.nextDouble(-0.08, 0.08);
    double[] light = {exposure * (1 + warmth), exposure, exposure * (1 - warmth)};
    float[] clouds = field(random, Math.max(3, width / 4));
    float[] fur = field(random, 4);
    double cover = random.nextDouble(0, 0.7);
    double centreX = random.nextDouble(0.12, 0.88) * width;
    double centreY = random.nextDouble(0.45, 0.82) * height;
    double length = (0.04 + 0.16 * centreY / height) * width;
    double facing = random.nextBoolean() ? 1 : -1;
    double[] coat = COATS[random.nextInt(COATS.length)];
    Mask truth =
        Mask.where(
            width,
            height,
            i ->
                withAnimal
                    && inBody(
                        facing * (i % width - centreX) / length,
                        (Math.floorDiv(i, width) - centreY) / length));
    int[] rgb = new int[width * height];
    double[] pixel = new double[3];
    for (int i = 0; i < rgb.length; i++) {
      double shadow =
          i < rgb.length / 4
              ? 0
              : Math.max(0, Math.min(1, 4 * (clouds[i] - cover)))
                  * Math.min(1, 10.0 * i / rgb.length - 2.5);
      boolean animal = truth.get(i % width, i / width);
      for (int c = 0; c < 3; c++) {
        pixel[c] =
            (animal ? coat[c] * (1 + 0.2 * fur[i]) : scene[i][c])
                    * light[c]
                    * (1 - shadow * (1 - SHADE[c]))
                + 4 * (random.nextDouble() - 0.5);
      }
      rgb[i] = Pixels.pack(pixel[0], pixel[1], pixel[2]);
    }
    return new Shot(
        Frame.of(String.format(Locale.ROOT, "in%06d.jpg", index + 1), width, height, rgb), truth);
  }

  /** Writes that many shots in CDnet's layout, and returns the folder of photos. */
  public Path write(int count, Path folder) {
    Parallel.forEach(
        count,
        index -> {
          Shot shot = shot(index, index % 3 != 0);
          Images.write(
              shot.frame().toImage(), folder.resolve("input").resolve(shot.frame().name()));
          Images.write(
              shot.truth(),
              folder
                  .resolve("groundtruth")
                  .resolve(String.format(Locale.ROOT, "gt%06d.png", index + 1)));
        });
    return folder.resolve("input");
  }

  private static boolean inBody(double x, double y) {
    return Math.abs(x) < 1
        && Math.abs(y) < 1
        && Arrays.stream(BODY)
            .anyMatch(part -> Math.hypot((x - part[0]) / part[2], (y - part[1]) / part[3]) < 1);
  }

  /** Smooth noise from -1 to 1, with features of about that many pixels. */
  private float[] field(SplittableRandom random, int step) {
    var knots = new Plane(Parallel.pieces(width, step), Parallel.pieces(height, step));
    for (int i = 0; i < knots.values().length; i++) {
      knots.values()[i] = (float) random.nextDouble(-1, 1);
    }
    return knots.enlarged(step, width, height).blur(step / 5.0).values();
  }
}
