package io.github.tlisd.core.internal.host;

import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.backend.HostMemory;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** One thread's working buffers, borrowed for one leaf task so that loops allocate nothing. */
final class Scratch implements AutoCloseable {
  private static final Deque<Scratch> IDLE_FLOAT = new ConcurrentLinkedDeque<>();
  private static final Deque<Scratch> IDLE_DOUBLE = new ConcurrentLinkedDeque<>();

  /** The length up to which an array is kept. A longer one is rare, and would fill the heap. */
  private static final int LONGEST_KEPT = 1 << 19;

  private final DataType type;
  private final List<Strip> strips = new ArrayList<>();
  private final Map<Integer, Tile> tiles = new HashMap<>();
  private final Map<Integer, double[]> arrays = new HashMap<>();

  private double total;

  private record Tile(INDArray array, HostMemory memory) {}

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

  /** The total is what is added to it, and to {@link #sums}. */
  void startTotal() {
    total = 0;
    strip(0).zero(0);
  }

  /** A strip for adding up entry by entry. The first call of a task must ask for the most. */
  Strip sums(int count) {
    return strip(0).length == 0 ? strip(0).zero(count) : strip(0);
  }

  void addToTotal(double amount) {
    total += amount;
  }

  double total() {
    return total + strip(0).sum();
  }

  /** Memory with undefined contents, valid until the slot is asked for again. */
  HostMemory tile(int slot, int length) {
    Tile tile = tiles.get(slot);
    if (tile == null || tile.array.length() < length) {
      if (tile != null) {
        tile.array.close();
      }
      INDArray array = Backend.zeros(type, 2L * Integer.highestOneBit(length));
      tile = new Tile(array, HostMemory.writing(array));
      tiles.put(slot, tile);
    }
    return tile.memory;
  }

  /** The same on the heap, and at least that long. Unlike a new array, it is in the cache. */
  double[] doubles(int slot, int length) {
    return length > LONGEST_KEPT
        ? new double[length]
        : arrays.compute(
            slot, (key, kept) -> kept != null && kept.length >= length ? kept : new double[length]);
  }

  @Override
  public void close() {
    idle(type).addFirst(this);
  }

  private static Deque<Scratch> idle(DataType type) {
    return type == DataType.FLOAT ? IDLE_FLOAT : IDLE_DOUBLE;
  }
}
