package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.io.internal.ShootingOrder;
import java.util.List;

/** Tells apart the cameras whose photos lie in one folder: by their files, then by their views. */
public final class SharedFolder {
  private SharedFolder() {}

  /** The photos of each camera, in the order of shooting, from photos of one size. */
  public static List<List<Photo>> cameras(List<Photo> photos) {
    return Signatures.apart(ShootingOrder.sorted(photos, Photo::file, Photo::time, Photo::offset))
        .stream()
        .flatMap(signed -> ViewsInTurn.apart(signed).stream())
        .toList();
  }
}
