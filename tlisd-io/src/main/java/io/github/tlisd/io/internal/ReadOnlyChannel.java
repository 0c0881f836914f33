package io.github.tlisd.io.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A channel for the decoders, over anything that can be read at a place. */
public abstract class ReadOnlyChannel implements SeekableByteChannel {
  private long position;

  /** Gives the number of bytes read, or -1 at the end. */
  protected abstract int readAt(long place, ByteBuffer into) throws IOException;

  @Override
  public final int read(ByteBuffer into) throws IOException {
    int count = readAt(position, into);
    position += Math.max(0, count);
    return count;
  }

  @Override
  public final long position() {
    return position;
  }

  @Override
  public final SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public final int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public final SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }
}
