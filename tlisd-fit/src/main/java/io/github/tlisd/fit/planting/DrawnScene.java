package io.github.tlisd.fit.planting;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.fit.data.LabelledWindow;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.image.internal.Colour;
import io.github.tlisd.image.internal.Plane;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;

/**
 * A made-up view, cleaner and plainer than any photo: fields of colour and texture, and blocks that
 * stand in them. Real views are few, and this kind never repeats.
 */
final class DrawnScene {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;
  private static final int FRAMES = 24;

  private DrawnScene() {}

  static LabelledWindow window(SeededRandom random) {
    List<Plane> channels = Stream.generate(() -> new Plane(WIDTH, HEIGHT)).limit(3).toList();
    paintInto(channels, new Plane(WIDTH, HEIGHT).addInPlace(1), random);
    for (int fields = random.below(4); fields > 0; fields--) {
      Plane field = random.field(WIDTH, HEIGHT, random.size(60, 600), random.size(30, 150));
      paintInto(channels, BitMask.above(field, random.between(0, 1)).toPlane().blur(0.7), random);
    }
    for (int blocks = random.chance(0.5) ? random.below(12) : 0; blocks > 0; blocks--) {
      var block =
          new Rectangle2D.Float(
              random.between(0, WIDTH),
              random.between(-20, HEIGHT),
              random.size(3, 80),
              random.size(3, 80));
      paintInto(channels, Canvas.fill(block, WIDTH, HEIGHT), random);
    }
    float noise = random.size(0.3, 4);
    var nothing = new Plane(WIDTH, HEIGHT);
    return new LabelledWindow(
        Stream.generate(
                () ->
                    new LabelledFrame(
                        shot(channels, noise, random), nothing, nothing, List.of(), false))
            .limit(FRAMES)
            .toList(),
        Mask.empty(WIDTH, HEIGHT));
  }

  /** In grey levels. */
  private static void paintInto(List<Plane> channels, Plane cover, SeededRandom random) {
    Plane texture =
        random
            .field(WIDTH, HEIGHT, random.size(1, 5))
            .multiplyInPlace(random.size(0.015, 0.15))
            .addInPlace(random.size(0.01, 0.15), random.field(WIDTH, HEIGHT, random.size(5, 20)))
            .addInPlace(random.between(0, 0.15), random.field(WIDTH, HEIGHT, random.size(30, 200)))
            .addInPlace(1);
    float level = random.between(55, 170);
    for (Plane channel : channels) {
      Plane paint = texture.times(level * (1 + random.normal(0.18)));
      channel.addInPlace(1, paint.minus(channel).multiplyInPlace(cover));
    }
  }

  private static Frame shot(List<Plane> channels, float noise, SeededRandom random) {
    Plane grain = random.field(WIDTH, HEIGHT, 1);
    return Colour.frame(
        "", channels.stream().map(channel -> channel.copy().addInPlace(noise / 2, grain)).toList());
  }
}
