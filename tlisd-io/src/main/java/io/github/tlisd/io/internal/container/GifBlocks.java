package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** A GIF, whose decoders keep the last frame's pixels wherever a frame's own are missing. */
final class GifBlocks {
  private static final int EXTENSION = '!';
  private static final int IMAGE = ',';
  private static final int TRAILER = ';';

  private GifBlocks() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    long at = 13L + paletteBytes(file.at(10));
    int sound = 0;
    int begun = 0;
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
      while (file.at(at) != 0) {
        at += 1 + file.at(at);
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

  private static int paletteBytes(int flags) {
    return (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);
  }
}
