package example;

import io.github.tlisd.core.GroupSparsity112;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.KSupportNorm;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.detect.MovingObjectDetector;
import io.github.tlisd.io.Frames;
import io.github.tlisd.priors.PriorMapBuilder;
import java.nio.file.Path;

/** Detects in a folder of photos, first the short way and then step by step. */
public final class Example {
  private Example() {}

  /** Takes the folder, and a video to show what happens without FFmpeg. */
  public static void main(String[] arguments) {
    var frames = Frames.read(Path.of(arguments[0]));

    var result = MovingObjectDetector.create().detect(frames);
    System.out.println(result.get(7).mask() + " " + result.get(7).boxes());
    System.out.println(result.get(7).background().getWidth());
    System.out.println(result.get(7).illumination().getWidth());

    var priors = PriorMapBuilder.paper().clusters(10).minSupport(0.10).build(frames);
    var parts =
        TensorDecomposer.tlisd()
            .foreground(new GroupSparsity112())
            .illumination(new KSupportNorm(priors.pixels()), 0.03)
            .tolerance(1e-5)
            .onIteration(System.out::println)
            .decompose(priors.tensor());
    System.out.println(parts.lowRank() + " " + parts.sparse() + " " + parts.illumination());
    System.out.println("converged: " + parts.converged() + " in " + parts.history().size());
    System.out.println(parts.settings());

    try {
      System.out.println(Frames.readVideo(Path.of(arguments[1]), 10, 512));
    } catch (InvalidInputException e) {
      System.out.println(e.getMessage());
    }
  }
}
