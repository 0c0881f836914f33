package io.github.tlisd.io.internal.video;

/** What a packet adds to a video. */
enum PacketRole {
  /** A picture from which decoding can start. */
  KEY_PICTURE,
  PICTURE,
  /** A second field, or a picture that others only refer to. */
  NOT_SHOWN,
  /** A mark that the last frame stays. */
  REPEAT;

  boolean beginsPicture() {
    return this == KEY_PICTURE || this == PICTURE;
  }
}
