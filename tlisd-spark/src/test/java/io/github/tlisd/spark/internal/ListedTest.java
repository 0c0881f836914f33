package io.github.tlisd.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.tlisd.detect.internal.survey.Folder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListedTest {
  @Test
  void aCamerasNamesTakeAFewBytesEachAndComeBackWhole() {
    String name = "survey-2024/north-ridge/camera-117/DCIM/100RECNX";
    List<String> files =
        IntStream.range(1000, 9999).mapToObj(n -> name + "/IMG_" + n + ".JPG").toList();

    Listed listed = Listed.of(new Folder(name, files, 0, null));

    assertThat(listed.batches().stream().mapToInt(batch -> batch.length).sum())
        .isLessThan(10 * files.size());
    assertThat(listed.batches().stream().flatMap(batch -> Listed.open(batch).files().stream()))
        .containsExactlyElementsOf(files);
  }
}
