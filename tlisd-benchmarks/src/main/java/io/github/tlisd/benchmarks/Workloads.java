package io.github.tlisd.benchmarks;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.Tensors;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.nd4j.linalg.api.buffer.DataType;

/** Generated inputs. */
final class Workloads {
  private Workloads() {}

  /** A background of rank 3 around 0.5, with a little noise and 3% of its pixels replaced. */
  static Tensor planted(DataType type, int n1, int n2, int n3) {
    var seeded = new SplittableRandom(1);
    double[][] patterns =
        Stream.generate(() -> seeded.doubles(n1, -0.2, 0.2).toArray())
            .limit(3)
            .toArray(double[][]::new);
    Tensor tensor = Tensor.zeros(type, n1, n2, n3);
    Parallel.forEach(
        n2 * n3,
        column -> {
          var random = new SplittableRandom(column).split();
          double[] amounts = random.doubles(3, -1, 1).toArray();
          float[] values = new float[n1];
          for (int i = 0; i < n1; i++) {
            double background =
                0.5
                    + amounts[0] * patterns[0][i]
                    + amounts[1] * patterns[1][i]
                    + amounts[2] * patterns[2][i];
            values[i] =
                (float)
                    (random.nextInt(33) == 0
                        ? random.nextDouble()
                        : background + 0.01 * random.nextDouble());
          }
          tensor.setColumn(column % n2, column / n2, values);
        });
    return tensor;
  }

  static Path npy(Path file, DataType type, int n1, int n2, int n3) {
    try (Tensor tensor = planted(type, n1, n2, n3)) {
      Tensors.writeNpy(tensor, file);
    }
    return file;
  }

  /** A folder of that many photos of one camera. */
  static Path photos(Path folder, int count, int width, int height) {
    var scene = new DemoScene(width, height, 1);
    Parallel.forEach(
        count,
        index -> {
          Frame frame = scene.shot(index, index % 3 != 0).frame();
          Images.write(frame.toImage(), folder.resolve(frame.name()));
        });
    return folder;
  }
}
