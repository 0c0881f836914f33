package io.github.tlisd.io.internal.video;

import io.github.tlisd.io.internal.ReadOnlyChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** A file for reading, as it would be with some more bytes at one place. */
final class SplicedChannel extends ReadOnlyChannel {
  private final SeekableByteChannel file;
  private final long seam;
  private final byte[] added;

  SplicedChannel(SeekableByteChannel file, long seam, byte[] added) {
    this.file = file;
    this.seam = seam;
    this.added = added;
  }

  @Override
  protected int readAt(long place, ByteBuffer into) throws IOException {
    long past = place - seam;
    if (past >= added.length) {
      return file.position(place - added.length).read(into);
    }
    if (past >= 0) {
      int count = Math.min(into.remaining(), added.length - (int) past);
      into.put(added, (int) past, count);
      return count;
    }
    ByteBuffer before = into.slice().limit((int) Math.min(into.remaining(), -past));
    int count = file.position(place).read(before);
    into.position(into.position() + before.position());
    return count;
  }

  @Override
  public long size() throws IOException {
    return file.size() + added.length;
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
