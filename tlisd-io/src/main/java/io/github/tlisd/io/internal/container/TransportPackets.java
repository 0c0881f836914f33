package io.github.tlisd.io.internal.container;

import java.io.IOException;
import java.util.Optional;

/** An MPEG transport stream. It announces no length, so a cut between two packets goes unseen. */
final class TransportPackets {
  private static final int SYNC = 0x47;
  private static final int PACKET = 188;

  /** Camcorders put a timestamp before each packet. */
  private static final int STAMPED = 192;

  /** Broadcasts may put a code that mends errors behind it. */
  private static final int[] STEPS = {PACKET, STAMPED, 204};

  private static final int PACKETS_TO_BE_SURE = 5;

  private TransportPackets() {}

  static Optional<ChainBreak> check(FileBytes file) throws IOException {
    // A recording may begin within a packet.
    for (int first = 0; first < 2 * PACKET; first++) {
      for (int step : STEPS) {
        if (beginsPackets(file, first, step)) {
          return check(file, first, step);
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<ChainBreak> check(FileBytes file, long first, int step)
      throws IOException {
    long at = first;
    while (file.at(at) == SYNC && at + PACKET <= file.size()) {
      at += step;
    }
    long end = step == STAMPED ? at - (STAMPED - PACKET) : at;
    // Dashboard cameras put their track behind the packets.
    boolean trailer = file.at(at) != SYNC && file.hasTrailerAt(at);
    for (long later = at; trailer && later < file.size(); later++) {
      trailer = !beginsPackets(file, later, step);
    }
    return trailer || file.endsAt(end) ? Optional.empty() : ChainBreak.at(at);
  }

  private static boolean beginsPackets(FileBytes file, long at, int step) throws IOException {
    for (int k = 0; k < PACKETS_TO_BE_SURE; k++) {
      if (file.at(at + (long) k * step) != SYNC) {
        return false;
      }
    }
    return true;
  }
}
