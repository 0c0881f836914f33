package io.github.tlisd.spark.internal;

import io.github.tlisd.core.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Values as bytes for Spark to move. Kryo, which many clusters are set to use, cannot handle
 * records.
 */
final class Packed {
  private Packed() {}

  static byte[] of(Serializable value) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new InvalidInputException(
          "The detector cannot be sent to executors ("
              + e
              + "); its regularizers, prior maps and mask rule must hold only Serializable values",
          e);
    }
    return bytes.toByteArray();
  }

  static <T> T open(byte[] bytes, Class<T> type) {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "Driver and executors must have the same version of tlisd", e);
    }
  }

  static <T> List<T> openAll(Iterable<byte[]> values, Class<T> type) {
    List<T> opened = new ArrayList<>();
    values.forEach(bytes -> opened.add(open(bytes, type)));
    return opened;
  }
}
