package io.github.tlisd.io.internal;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A channel as ImageIO's input, for files too long to hold in memory. It does not close the
 * channel.
 */
public final class ChannelImageInput extends ImageInputStreamImpl {
  private static final int BLOCK = 1 << 16;

  private final SeekableByteChannel channel;
  private final long length;
  private byte[] block = new byte[0];
  private long blockStart;

  public ChannelImageInput(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    length = channel.size();
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public int read() throws IOException {
    return fill() ? block[(int) (streamPos++ - blockStart)] & 255 : -1;
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    int count = 0;
    while (count < most && fill()) {
      int from = (int) (streamPos - blockStart);
      int part = Math.min(most - count, block.length - from);
      System.arraycopy(block, from, into, offset + count, part);
      streamPos += part;
      count += part;
    }
    return count == 0 && most > 0 ? -1 : count;
  }

  private boolean fill() throws IOException {
    bitOffset = 0;
    if (streamPos < blockStart || streamPos >= blockStart + block.length) {
      blockStart = streamPos;
      block = MediaFiles.bytesAt(channel, streamPos, BLOCK);
    }
    return block.length > 0;
  }
}
