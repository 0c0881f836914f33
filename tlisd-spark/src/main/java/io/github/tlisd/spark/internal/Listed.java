package io.github.tlisd.spark.internal;

import io.github.tlisd.detect.internal.survey.Folder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A folder as the driver keeps it: with its names compressed, since it holds those of all folders.
 */
record Listed(String name, int files, int litter, List<byte[]> batches) {
  static Listed of(Folder folder) {
    return new Listed(
        folder.name(),
        folder.files().size(),
        folder.litter(),
        folder.batches().stream().map(Listed::compress).toList());
  }

  static Folder open(byte[] batch) {
    try (var in = new InflaterInputStream(new ByteArrayInputStream(batch))) {
      return Packed.open(in.readAllBytes(), Folder.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] compress(Folder batch) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(bytes)) {
      out.write(Packed.of(batch));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
