package io.github.tlisd.io.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class RunDeflaterTest {
  /** Black and white in turn. The JDK's zlib checks the stream and its checksum. */
  private static void assertInflates(int... runs) throws IOException {
    var stream = new RunDeflater();
    var expected = new ByteArrayOutputStream();
    for (int k = 0; k < runs.length; k++) {
      byte[] run = new byte[runs[k]];
      Arrays.fill(run, (byte) (k % 2 * 255));
      expected.writeBytes(run);
      stream.add(k % 2 == 1, runs[k]);
    }
    try (var bytes = new InflaterInputStream(new ByteArrayInputStream(stream.finish()))) {
      assertThat(Arrays.mismatch(bytes.readAllBytes(), expected.toByteArray())).isEqualTo(-1);
    }
  }

  @Test
  void everyLengthOfCopyComesBack() throws IOException {
    assertInflates(IntStream.range(0, 1200).map(k -> k / 2).toArray());
  }

  @Test
  void runsBeyondTheChecksumsModulusComeBack() throws IOException {
    assertInflates(3_000_000, 65_521, 1, 131_042, 131_043, 5_000_001);
  }

  @Test
  void nothingIsAStreamToo() throws IOException {
    assertInflates();
  }
}
