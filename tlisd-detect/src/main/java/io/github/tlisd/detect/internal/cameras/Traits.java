package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.io.internal.photo.Picture;
import java.io.Serializable;

/**
 * What a camera leaves in its photos, whatever they are named.
 *
 * @param model empty if the photo does not say, as is the serial number
 */
public record Traits(String model, String serial, Grain grain) implements Serializable {
  public static Traits of(Picture picture, Plane logLuma) {
    return new Traits(picture.model(), picture.serial(), Grain.of(logLuma));
  }
}
