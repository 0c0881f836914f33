package io.github.tlisd.detect.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.image.internal.RegionOfInterest;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RegistrationTest {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;
  private static final DemoScene SCENE = new DemoScene(WIDTH, HEIGHT, 1);

  private static final Registration REGISTRATION =
      Registration.of(
          SCENE.shots(9).stream().map(DemoScene.Shot::frame).toList(),
          RegionOfInterest.of(Mask.empty(WIDTH, HEIGHT)));

  @Property(seed = "1", tries = 20)
  void findsAShiftAndATurnToAFractionOfAPixel(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double size = random.nextBoolean() ? 1 : 0.1;
    var motion =
        new RigidMotion(
            (float) (size * random.nextDouble(4, 10)),
            (float) (size * random.nextDouble(-8, 8)),
            (float) (size * random.nextDouble(-0.035, 0.035)));
    int[] rgb = SCENE.shot(random.nextInt(10, 99), true).frame().rgb();
    RigidMotion found =
        REGISTRATION.motionOf(
            Frame.of("", WIDTH, HEIGHT, motion.inverse().warp(WIDTH, HEIGHT).bicubic(rgb, WIDTH)));

    assertThat(
            new RigidMotion(
                    found.x() - motion.x(), found.y() - motion.y(), found.angle() - motion.angle())
                .reach(WIDTH, HEIGHT))
        .as("%s for %s", found, motion)
        .isLessThan(0.25);
  }

  @Test
  void leavesAStillCameraAndAnotherSceneAlone() {
    assertThat(REGISTRATION.motionOf(SCENE.shot(20, true).frame())).isEqualTo(RigidMotion.NONE);
    int[] noise = new Random(1).ints(WIDTH * HEIGHT).toArray();
    assertThat(REGISTRATION.motionOf(Frame.of("", WIDTH, HEIGHT, noise)))
        .isEqualTo(RigidMotion.NONE);
  }
}
