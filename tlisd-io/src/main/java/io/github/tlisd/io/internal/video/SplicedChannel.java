package io.github.tlisd.io.internal.video;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A file for reading, as it would be with some more bytes at one place. */
final class SplicedChannel implements SeekableByteChannel {
  private final SeekableByteChannel file;
  private final long place;
  private final byte[] added;
  private long position;

  SplicedChannel(SeekableByteChannel file, long place, byte[] added) {
    this.file = file;
    this.place = place;
    this.added = added;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    long past = position - place;
    int count;
    if (past >= added.length) {
      count = file.position(position - added.length).read(into);
    } else if (past >= 0) {
      count = Math.min(into.remaining(), added.length - (int) past);
      into.put(added, (int) past, count);
    } else {
      ByteBuffer before = into.slice().limit((int) Math.min(into.remaining(), -past));
      count = file.position(position).read(before);
      into.position(into.position() + before.position());
    }
    position += Math.max(0, count);
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() throws IOException {
    return file.size() + added.length;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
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
