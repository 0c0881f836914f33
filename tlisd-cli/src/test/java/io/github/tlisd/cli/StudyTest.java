package io.github.tlisd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.Tensors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study from the command line alone. */
class StudyTest {
  @TempDir Path folder;

  private static JsonNode decompose(Object... arguments) throws IOException {
    return new ObjectMapper()
        .readTree(
            Run.of(Stream.concat(Stream.of("decompose"), Arrays.stream(arguments)).toArray())
                .succeeded()
                .out());
  }

  @ParameterizedTest
  @CsvSource({
    "paper, mat, --method no-illumination, 0.5, 0.03",
    "calibrated, npy, --illumination l1 --relative-lambda2 0.7, 0.95, 0.25"
  })
  void framesGoToATensorAndPartsComeBackAsMasksToScore(
      String priors, String format, String model, double recall, double fMeasure)
      throws IOException {
    Path frames = new DemoScene(80, 60, 1).write(12, folder.resolve("data/scene"));
    Path work = folder.resolve("work");

    Run.of("tensor", frames, "--out", work, "--priors", priors, "--format", format, "--size", 64)
        .succeeded();
    decompose(
        Stream.concat(
                Stream.of(work.resolve("D." + format), "--out", work, "--format", format),
                Arrays.stream(model.split(" ")))
            .toArray());
    Run.of("pictures", work, "--out", work).succeeded();

    assertThat(Frames.readPhoto(work.resolve("background/in000002.png")).width()).isEqualTo(64);
    assertThat(work.resolve("illumination/in000012.png")).exists();
    String table =
        Run.of("evaluate", folder.resolve("data"), "--masks", work.resolve("masks"))
            .succeeded()
            .out();
    // The plain rules also mark the scene's hard shadows.
    String[] scores = table.lines().toList().get(1).split(" +", -1);
    assertThat(Double.parseDouble(scores[2])).isGreaterThan(recall);
    assertThat(Double.parseDouble(scores[3])).isGreaterThan(fMeasure);

    Files.delete(work.resolve("masks/in000005.png"));
    assertThat(Run.of("evaluate", folder.resolve("data"), "--masks", work.resolve("masks")).err())
        .contains("no mask for frame 5");
  }

  @Test
  void everyRegularizerHasANameAndNaNCanBeMissing() throws IOException {
    double[][] rows = new double[12][6];
    IntStream.range(0, 72)
        .forEach(k -> rows[k / 6][k % 6] = k == 20 ? Double.NaN : 50 * (1 + Math.floorDiv(k, 6)));
    Path data = folder.resolve("D.npy");
    Tensors.writeNpy(Tensor.of(rows), data);

    assertThat(Run.of("decompose", data, "--out", folder).err())
        .contains("NaN at (3, 2, 0)", "--nan-as-missing");
    assertThat(decompose(data, "--out", folder, "--method", "completion").get("scale").asDouble())
        .isEqualTo(600);
    assertThat(Tensors.read(folder.resolve("L.npy")).get(3, 2, 0)).isCloseTo(200, within(1.0));
    Set<Double> objectives = new HashSet<>();
    List<String> names =
        Arrays.stream(RegularizerNames.ALL.split(", "))
            .map(name -> name.replaceAll("\\[.*", "").replaceAll(":.*", ":3"))
            .toList();
    for (String name : names) {
      objectives.add(
          decompose(
                  data,
                  "--out",
                  folder,
                  "--nan-as-missing",
                  "--low-rank",
                  name,
                  "--lambda1",
                  2,
                  "--lambda2",
                  0.5,
                  "--k",
                  4,
                  "--iterations",
                  30)
              .get("objective")
              .asDouble());
    }
    assertThat(objectives).as("with one slice, some coincide").hasSizeGreaterThan(names.size() - 5);
    assertThat(Run.of("decompose", data, "--out", folder, "--foreground", "tv").err())
        .contains("tv:WIDTH");
  }

  @Test
  void theOptimumOfARealTensorIsReached() throws IOException {
    JsonNode result =
        decompose(Run.shared("data/tensors/highway-small.npy"), "--out", folder, "--optimal");

    assertThat(result.get("converged").asBoolean()).isTrue();
    assertThat(result.get("objective").asDouble()).isBetween(212.99, 212.9956);
    assertThat(result.get("iterations").asInt()).isLessThan(450);
  }

  @Test
  void anAblationWritesOnlyPlotsThatHaveData() {
    new DemoScene(40, 30, 1).write(9, folder.resolve("data/scene"));

    Run.of("ablate", folder.resolve("data"), "--out", folder.resolve("paper"), "--method", "paper")
        .succeeded();
    String means =
        Run.of(
                "ablate",
                folder.resolve("data"),
                "--out",
                folder.resolve("few"),
                "--no-sweeps",
                "--catalogue")
            .succeeded()
            .out();

    assertThat(folder.resolve("paper").toFile().list())
        .hasSize(10)
        .contains("f-by-lambda1.png", "f-by-lambda2.png", "iterations-by-lambda1.png");
    assertThat(folder.resolve("few").toFile().list((parent, name) -> name.endsWith(".png")))
        .containsExactlyInAnyOrder(
            "f-by-model.png", "rank-by-iteration.png", "residual-by-iteration.png");
    assertThat(means).contains("TV C", "log-det L");
  }
}
