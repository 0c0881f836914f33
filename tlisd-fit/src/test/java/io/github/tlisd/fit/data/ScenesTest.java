package io.github.tlisd.fit.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.detect.internal.evaluation.LabelledSequence;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenesTest {
  private static final List<Source> SOURCES =
      Stream.of("a", "b", "c", "d", "e")
          .<Source>map(
              name -> new SequenceSource(new LabelledSequence(Path.of(name), "group", name)))
          .toList();

  @Test
  void aChainOfPairsSharesOneFold() {
    assertThat(new Scenes(SOURCES, List.of("a=b", "e=d", "a=e")).folds(2))
        .containsExactly(Set.of("a", "b", "d", "e"), Set.of("c"));
  }

  @ParameterizedTest
  @CsvSource({
    "a=x, names \"x\"",
    "x=a, names \"x\"",
    "a=, names \"\"",
    "a, no pair",
    "a=b=c, no pair"
  })
  void aWrongNameIsAnError(String pair, String message) {
    assertThatThrownBy(() -> new Scenes(SOURCES, List.of(pair)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
