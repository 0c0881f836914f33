package io.github.tlisd.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.detect.internal.evaluation.DemoScene;
import io.github.tlisd.image.internal.BitMask;
import io.github.tlisd.io.internal.LocalStorage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhotoEvaluationTest {
  /**
   * Marks the top left quarter of frames 2 to 5, ever more surely, so that scores can be worked
   * out.
   */
  private static final MovingObjectDetector QUARTER =
      MovingObjectDetector.create()
          .maskRule(
              (maps, parts, sensitivity) ->
                  IntStream.range(0, maps.frames().size())
                      .mapToObj(
                          j ->
                              BitMask.of(Mask.empty(40, 32).withRectangle(0, 0, 20, 16))
                                  .toPlane()
                                  .multiplyInPlace(j >= 1 && j <= 4 ? 0.2f * j + 0.1f : 0)
                                  .values())
                      .toList());

  private static final String LABELS =
      """
      file,camera,object,x,y,width,height
      forêt/input/in000001.jpg,a,yes,0,0,0.5,0.5
      forêt/input/in000002.jpg,a,yes,0,0,0.5,0.4
      forêt/input/in000003.jpg,a,no,,,,
      forêt/input/in000004.jpg,a,yes,0.4,0.4,0.5,0.5
      forêt/input/in000005.jpg,a,yes,,,,
      forêt/input/in000006.jpg,a,no,,,,
      forêt/input/in000007.jpg,a,unsure,,,,
      """;

  @TempDir Path folder;

  @BeforeEach
  void writePhotos() throws IOException {
    new DemoScene(40, 32, 1).write(8, folder.resolve("plain"));
    Files.move(folder.resolve("plain"), new LocalStorage(folder).path("forêt"));
  }

  private PhotoEvaluation evaluate(String labels, Charset charset) throws IOException {
    Files.writeString(folder.resolve("labels.csv"), labels, charset);
    return PhotoEvaluation.of(folder, QUARTER, share -> {});
  }

  @Test
  void scoresWholePhotosAndBoxes() throws IOException {
    PhotoEvaluation evaluation = evaluate(LABELS, StandardCharsets.UTF_8);
    assertThat(evaluation.groups())
        .containsExactly(new PhotoEvaluation.Score("forêt", 0.75, 0.75, 0.5, 5.5 / 8, 0.4));
    assertThat(evaluation.toString()).containsPattern("mean +0.750 +0.750 +0.500 +0.688 +0.400");
  }

  @Test
  void poolsOverPhotosAndCopesWithAGroupThatHasNoObject() throws IOException {
    new DemoScene(40, 32, 2).write(8, folder.resolve("quiet"));

    PhotoEvaluation evaluation =
        evaluate(LABELS + "quiet/input/in000002.jpg,b,no,,,,\n", StandardCharsets.UTF_8);

    assertThat(evaluation.mean().dropped()).isEqualTo(0.25);
    assertThat(evaluation.pooled())
        .isEqualTo(new PhotoEvaluation.Score("pooled", 0.75, 0.75, 1.0 / 3, 8.0 / 12, 0.4));
    assertThat(evaluation.toString())
        .containsPattern("quiet +- +- +0.000 +- +-\\R")
        .containsPattern("pooled +0.750 +0.750 +0.333 +0.667 +0.400");
  }

  @Test
  void readsTheLabelsHoweverTheyWereSaved() throws IOException {
    PhotoEvaluation.Score clean = evaluate(LABELS, StandardCharsets.UTF_8).mean();
    String european =
        LABELS.replace(',', ';').replace("0.", "0,").replace("\n", "\r\n").replace('/', '\\');
    assertThat(
            evaluate(
                    european.replace("yes", "Yes ").replace("no", "FALSE"),
                    Charset.forName("windows-1252"))
                .mean())
        .isEqualTo(clean);
    assertThat(evaluate("\ufeffsep=,\n" + LABELS + ",,,\n\n", StandardCharsets.UTF_8).mean())
        .isEqualTo(clean);
    assertThat(
            evaluate(LABELS.replace(',', '\t').replace("file", "File"), StandardCharsets.UTF_16)
                .mean())
        .isEqualTo(clean);
    assertThat(
            evaluate(Normalizer.normalize(LABELS, Normalizer.Form.NFD), StandardCharsets.UTF_8)
                .mean())
        .isEqualTo(clean);
  }

  @Test
  void readsThemUnderATitleAndInAnotherCase() throws IOException {
    PhotoEvaluation.Score clean = evaluate(LABELS, StandardCharsets.UTF_8).mean();
    String shouted = Normalizer.normalize(LABELS.toUpperCase(Locale.ROOT), Normalizer.Form.NFD);

    for (String table :
        List.of(
            "Labels; north; May; 2024; checked; twice; over; all\n\nSite,North\n" + LABELS,
            "\"Spring\" survey, 5\" of snow\n" + LABELS.replace(',', ';'),
            shouted)) {
      assertThat(evaluate(table, StandardCharsets.UTF_8).mean()).isEqualTo(clean);
    }
    assertThatThrownBy(
            () -> evaluate("Title\n\n" + LABELS.replace("unsure", "maybe"), StandardCharsets.UTF_8))
        .hasMessageContaining("row 10 has");
    assertThatThrownBy(
            () -> evaluate("forêt/input/in000008.jpg,a,yes\n" + LABELS, StandardCharsets.UTF_8))
        .hasMessageContaining("lies above the header");
  }

  @ParameterizedTest
  @CsvSource({
    "unsure, maybe, 'row 8 has \"maybe\"'",
    "in000006, in000060, in000060.jpg",
    "in000006, in000005, listed twice",
    "object, label, first row",
    "0.4, 120, row 3 needs"
  })
  void namesWhatIsWrongWithThem(String right, String wrong, String message) {
    assertThatThrownBy(() -> evaluate(LABELS.replace(right, wrong), StandardCharsets.UTF_8))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
