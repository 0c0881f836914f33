package io.github.tlisd.io.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.LinkedHashMap;
import java.util.Map;

/** A channel that keeps the blocks read last, so that going over a stretch again reads nothing. */
public final class RecentBytes extends ReadOnlyChannel {
  private static final int BLOCK = 1 << 16;

  private final SeekableByteChannel file;
  private final long mostBlocks;
  private final Map<Long, byte[]> blocks = new LinkedHashMap<>(16, 0.75f, true);

  /** Closing it closes the file. */
  public RecentBytes(SeekableByteChannel file, long mostBytes) {
    this.file = file;
    mostBlocks = Math.max(1, mostBytes / BLOCK);
  }

  @Override
  protected int readAt(long place, ByteBuffer into) throws IOException {
    byte[] block = block(place / BLOCK);
    int offset = (int) (place % BLOCK);
    if (offset >= block.length) {
      return -1;
    }
    int count = Math.min(into.remaining(), block.length - offset);
    into.put(block, offset, count);
    return count;
  }

  private byte[] block(long index) throws IOException {
    byte[] block = blocks.get(index);
    if (block == null) {
      block = MediaFiles.bytesAt(file, index * BLOCK, BLOCK);
      blocks.put(index, block);
      if (blocks.size() > mostBlocks) {
        blocks.remove(blocks.keySet().iterator().next());
      }
    }
    return block;
  }

  @Override
  public long size() throws IOException {
    return file.size();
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
