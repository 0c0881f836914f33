package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Optional;
import java.util.OptionalLong;

/** A GIF, whose decoders keep the last frame's pixels wherever a frame's own are missing. */
public final class GifBlocks {
  private static final int EXTENSION = '!';
  private static final int IMAGE = ',';
  private static final int TRAILER = ';';

  /**
   * Encoders cut a frame into blocks of one size, and a last one. Past damage the sizes are pixels,
   * and so change at every step, until they meet the true chain again by chance.
   */
  private static final int MOST_CHANGES = 5;

  private GifBlocks() {}

  /** Where the first frame begins, if no extension comes before it. */
  public static OptionalLong bareFirstFrame(SeekableByteChannel gif) throws IOException {
    var file = new FileBytes(gif);
    long at = firstBlock(file);
    return file.at(at) == IMAGE ? OptionalLong.of(at) : OptionalLong.empty();
  }

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long at = firstBlock(file);
    int sound = 0;
    int begun = 0;
    boolean evenBlocks = true;
    while (true) {
      // Some encoders end a block twice.
      at += file.at(at) == 0 && at < file.size() ? 1 : 0;
      int kind = file.at(at);
      if ((kind == TRAILER && !holdsMoreFrames(file, at)) || at == file.size()) {
        // Others leave out the trailer.
        return Optional.empty();
      }
      if (kind != EXTENSION && kind != IMAGE) {
        return ChainBreak.after(sound, at);
      }
      // Damage can lead to one good mark by chance, so a frame is trusted once its block is left.
      sound = kind == IMAGE || file.at(at + 1) == 0xf9 ? begun : sound;
      begun += kind == IMAGE ? 1 : 0;
      at += kind == IMAGE ? 11 + paletteBytes(file.at(at + 9)) : 2;
      int changes = 0;
      for (int size = file.at(at); size != 0; size = file.at(at)) {
        at += 1 + size;
        changes = file.at(at) == size ? 0 : changes + 1;
        if (changes > MOST_CHANGES && kind == IMAGE) {
          if (begun > 1 && evenBlocks) {
            return ChainBreak.after(sound, at);
          }
          evenBlocks = false;
        }
      }
      at++;
    }
  }

  /** Whether the start of a frame lies behind what looks like the trailer. */
  private static boolean holdsMoreFrames(FileBytes file, long trailer) throws IOException {
    for (long at = trailer; at < file.size(); at++) {
      if (file.at(at) == 0 && file.bigEndian(at, 4) == 0x21f904) {
        return true;
      }
    }
    return false;
  }

  private static long firstBlock(FileBytes file) throws IOException {
    return 13L + paletteBytes(file.at(10));
  }

  private static int paletteBytes(int flags) {
    return (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);
  }
}
