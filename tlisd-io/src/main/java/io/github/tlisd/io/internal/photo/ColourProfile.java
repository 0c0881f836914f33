package io.github.tlisd.io.internal.photo;

import com.twelvemonkeys.imageio.color.ColorProfiles;
import com.twelvemonkeys.imageio.color.ColorSpaces;
import io.github.tlisd.core.internal.Pixels;
import java.awt.color.ColorSpace;
import java.awt.image.ColorConvertOp;
import java.awt.image.WritableRaster;
import java.util.Optional;

/** An ICC profile that can be applied. */
record ColourProfile(ColorSpace space) {
  /** A damaged profile counts as none, since the pixels may still be good. */
  static Optional<ColourProfile> of(byte[] bytes) {
    if (bytes.length == 0) {
      return Optional.empty();
    }
    try {
      ColorSpace space = ColorSpaces.createColorSpace(ColorProfiles.createProfile(bytes));
      // Its tables are only read when they are first used.
      space.toRGB(new float[space.getNumComponents()]);
      return Optional.of(new ColourProfile(space));
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  boolean isFor(int type) {
    return space.getType() == type;
  }

  /** Packed pixels of this profile, which must be for RGB. */
  int[] toSrgb(int[] rgb) {
    if (space.isCS_sRGB()) {
      return rgb;
    }
    int[] converted = rgb.clone();
    WritableRaster pixels = Pixels.image(converted, rgb.length, 1).getRaster();
    new ColorConvertOp(space, ColorSpace.getInstance(ColorSpace.CS_sRGB), null)
        .filter(pixels, pixels);
    return converted;
  }
}
