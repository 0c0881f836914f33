package io.github.tlisd.core.internal.kernels;

import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** One thread's working buffers, borrowed for one leaf task so that loops allocate nothing. */
final class Scratch implements AutoCloseable {
  private static final Deque<Scratch> IDLE_FLOAT = new ConcurrentLinkedDeque<>();
  private static final Deque<Scratch> IDLE_DOUBLE = new ConcurrentLinkedDeque<>();

  /** Views are kept because ND4J is slow to make them; this bounds how many. */
  private static final int MOST_TILES = 256;

  private final DataType type;
  private final List<Strip> strips = new ArrayList<>();
  private final Map<Integer, INDArray> buffers = new HashMap<>();
  private final Map<List<Integer>, Tile> tiles = new HashMap<>();

  /** A column-major matrix and its memory. */
  record Tile(INDArray matrix, HostMemory memory) {}

  private Scratch(DataType type) {
    this.type = type;
  }

  static Scratch borrow(DataType type) {
    Scratch idle = idle(type).pollFirst();
    return idle != null ? idle : new Scratch(type);
  }

  Strip strip(int slot) {
    while (strips.size() <= slot) {
      strips.add(type == DataType.FLOAT ? new FloatStrip() : new DoubleStrip());
    }
    return strips.get(slot);
  }

  /** A tile with undefined contents, valid until the slot is asked for again. */
  Tile tile(int slot, int rows, int columns) {
    long length = (long) rows * columns;
    INDArray buffer = buffers.get(slot);
    if (buffer == null || buffer.length() < length) {
      tiles.keySet().removeIf(key -> key.get(0) == slot);
      if (buffer != null) {
        buffer.close();
      }
      buffer = Backend.zeros(type, Long.highestOneBit(length) * 2);
      buffers.put(slot, buffer);
    }
    if (tiles.size() > MOST_TILES) {
      tiles.clear();
    }
    INDArray storage = buffer;
    return tiles.computeIfAbsent(
        List.of(slot, rows, columns),
        key -> {
          INDArray matrix =
              Nd4j.create(
                  storage.data(), new long[] {rows, columns}, new long[] {1, rows}, 0, 'f', type);
          return new Tile(matrix, HostMemory.writing(matrix));
        });
  }

  @Override
  public void close() {
    idle(type).addFirst(this);
  }

  private static Deque<Scratch> idle(DataType type) {
    return type == DataType.FLOAT ? IDLE_FLOAT : IDLE_DOUBLE;
  }
}
