package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An MP4 file in fragments. Any other has one index of all its frames, and needs no chain. */
final class Mp4Fragments {
  private static final int FRAMING = 8;

  private Mp4Fragments() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    boolean fragmented = false;
    long at = 0;
    while (file.hasName(at + 4)) {
      String name = file.text(at + 4, 4);
      long size = file.bigEndian(at, 4) == 1 ? file.bigEndian(at + 8, 8) : file.bigEndian(at, 4);
      if (name.equals("mfra") || (size == 0 && name.equals("mdat"))) {
        // The index behind the last fragment, or frames up to the end of the file.
        return Optional.empty();
      }
      fragmented |= name.equals("moof");
      if (size < FRAMING) {
        break;
      }
      at += Math.min(size, file.size());
    }
    return !fragmented || file.endsAt(at) ? Optional.empty() : ChainBreak.at(at);
  }
}
