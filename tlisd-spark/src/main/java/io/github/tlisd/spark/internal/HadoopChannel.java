package io.github.tlisd.spark.internal;

import io.github.tlisd.io.internal.ReadOnlyChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** A Hadoop file for reading, as the channel that the decoders take. */
final class HadoopChannel extends ReadOnlyChannel {
  private final FSDataInputStream in;
  private final long size;
  private final byte[] buffer = new byte[1 << 16];
  private boolean open = true;
  private @Nullable IOException fault;

  HadoopChannel(FSDataInputStream in, long size) {
    this.in = in;
    this.size = size;
  }

  @Override
  protected int readAt(long place, ByteBuffer into) throws IOException {
    if (place >= size) {
      return -1;
    }
    try {
      if (in.getPos() != place) {
        in.seek(place);
      }
      int count = in.read(buffer, 0, Math.min(buffer.length, into.remaining()));
      into.put(buffer, 0, Math.max(0, count));
      return count;
    } catch (IOException e) {
      fault = e;
      throw e;
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  /** Fails the task if a read did, even one that a decoder took for a damaged file. */
  @Override
  public void close() throws IOException {
    open = false;
    in.close();
    if (fault != null) {
      throw new UncheckedIOException(fault);
    }
  }
}
