package io.github.tlisd.cli;

import io.github.tlisd.core.FrameL21;
import io.github.tlisd.core.GroupSparsity112;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.KSupportNorm;
import io.github.tlisd.core.L1;
import io.github.tlisd.core.LogDeterminant;
import io.github.tlisd.core.MinimaxConcave;
import io.github.tlisd.core.PartialSumNuclearNorm;
import io.github.tlisd.core.Regularizer;
import io.github.tlisd.core.SquaredFrobenius;
import io.github.tlisd.core.StructuredSparsity;
import io.github.tlisd.core.TensorNuclearNorm;
import io.github.tlisd.core.TotalVariation;
import io.github.tlisd.core.TubeTransform;
import io.github.tlisd.core.WeightedNuclearNorm;
import io.github.tlisd.core.internal.Require;
import java.util.Arrays;

/** Regularizers as the command line writes them: a name, and after a colon its numbers. */
final class RegularizerNames {
  static final String ALL =
      "l1, group, k-support[:K], frame-l21, structured:WIDTH, frobenius,"
          + " tv:WIDTH[,SPARSITY[,TOLERANCE]], concave:KNEE, tnn, tnn-dct, nuclear,"
          + " weighted:W1,W2,..., partial-sum:RANK, log-det:KNEE";

  private RegularizerNames() {}

  static Regularizer parse(String text) {
    String[] parts = text.split(":", 2);
    double[] numbers =
        parts.length == 1
            ? new double[0]
            : Arrays.stream(parts[1].split(",", -1))
                .mapToDouble(word -> number(word, text))
                .toArray();
    return switch (parts[0]
        + "/"
        + (parts[0].equals("weighted") ? Math.min(1, numbers.length) : numbers.length)) {
      case "l1/0" -> new L1();
      case "group/0" -> new GroupSparsity112();
      case "k-support/0" -> new KSupportNorm();
      case "k-support/1" -> new KSupportNorm(whole(numbers[0], text));
      case "frame-l21/0" -> new FrameL21();
      case "structured/1" -> new StructuredSparsity(whole(numbers[0], text));
      case "frobenius/0" -> new SquaredFrobenius();
      case "tv/1", "tv/2", "tv/3" ->
          new TotalVariation(
              whole(numbers[0], text),
              numbers.length > 1 ? numbers[1] : 0,
              numbers.length > 2 ? numbers[2] : 0.01);
      case "concave/1" -> new MinimaxConcave(numbers[0]);
      case "tnn/0" -> new TensorNuclearNorm();
      case "tnn-dct/0" -> new TensorNuclearNorm(TubeTransform.DCT);
      case "nuclear/0" -> new TensorNuclearNorm(TubeTransform.NONE);
      case "weighted/1" -> new WeightedNuclearNorm(numbers);
      case "partial-sum/1" -> new PartialSumNuclearNorm(whole(numbers[0], text));
      case "log-det/1" -> new LogDeterminant(numbers[0]);
      default -> throw unknown(text);
    };
  }

  private static double number(String word, String text) {
    try {
      return Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw unknown(text);
    }
  }

  private static int whole(double number, String text) {
    Require.that(number == (int) number, "%s needs a whole number after its colon", text);
    return (int) number;
  }

  private static InvalidInputException unknown(String text) {
    return new InvalidInputException(
        "There is no regularizer \"" + text + "\"; choose from " + ALL);
  }
}
