package io.github.tlisd.detect.internal.cameras;

import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.internal.FileCounters;
import io.github.tlisd.io.internal.ShootingOrder;
import io.github.tlisd.io.internal.Storage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Parts cameras by what their files say: serial numbers, models, names and counters. Only a serial
 * number decides alone, since one camera's photos may be named for a species or for their place in
 * a burst.
 */
final class Signatures {
  /** Photos among which one is bound to show its view plainly. */
  private static final int MANY = 12;

  /**
   * What the photos of a part have in common; each is empty where it tells nothing.
   *
   * @param series the model of its camera, and what stays of its names
   * @param roll the first file of a stretch in which the counter makes no leap
   */
  private record Signature(String serial, String series, String roll) {}

  /** A camera, and what its photos say. */
  private static final class Signer {
    private final Camera camera;
    private final Set<String> series = new HashSet<>();
    private String serial = "";

    Signer(List<Photo> photos) {
      camera = new Camera(photos);
    }

    void add(Signature signature, List<Integer> part) {
      camera.add(part);
      series.add(signature.series);
      serial = serial.isEmpty() ? signature.serial : serial;
    }

    boolean hasSerial(Signature signature) {
      return !signature.serial.isEmpty() && serial.equals(signature.serial);
    }
  }

  private final List<Photo> photos;
  private final List<Signer> signers = new ArrayList<>();

  private Signatures(List<Photo> photos) {
    this.photos = photos;
  }

  /** From photos in the order of shooting to those of each camera, in that order. */
  static List<List<Photo>> apart(List<Photo> photos) {
    Function<Photo, String> serial = telling(photos, photo -> photo.traits().serial());
    UnaryOperator<String> named =
        FileCounters.seriesAmong(photos.stream().map(Photo::file).toList());
    Function<Photo, String> series = telling(photos, photo -> named.apply(photo.file()));
    Function<Photo, String> model = telling(photos, photo -> photo.traits().model());
    Function<Photo, String> roll = telling(photos, rolls(photos, serial, named));
    var parted = new Signatures(photos);
    Windows.groups(
            IntStream.range(0, photos.size()).boxed().toList(),
            k ->
                new Signature(
                    serial.apply(photos.get(k)),
                    model.apply(photos.get(k)) + series.apply(photos.get(k)),
                    roll.apply(photos.get(k))))
        .forEach(parted::add);
    return parted.signers.stream().map(signer -> signer.camera.photos()).toList();
  }

  /** What differs from photo to photo, as random names do, tells no camera. */
  private static Function<Photo, String> telling(List<Photo> photos, Function<Photo, String> mark) {
    return 2 * photos.stream().map(mark).distinct().count() <= photos.size() ? mark : photo -> "";
  }

  private static Function<Photo, String> rolls(
      List<Photo> photos, Function<Photo, String> serial, UnaryOperator<String> series) {
    Map<String, String> firstOf = new HashMap<>();
    List<Photo> counted =
        photos.stream()
            .filter(photo -> FileCounters.isCounted(photo.file()))
            .sorted(Comparator.comparing(Photo::file, ShootingOrder.NATURAL))
            .toList();
    Map<List<String>, String> latest = new HashMap<>();
    for (Photo photo : counted) {
      String file = photo.file();
      String before =
          latest.put(
              List.of(serial.apply(photo), Storage.folderOf(file), series.apply(file)), file);
      boolean follows = before != null && FileCounters.goesOn(before, file);
      firstOf.put(file, follows ? firstOf.get(before) : file);
    }
    return photo -> firstOf.getOrDefault(photo.file(), "");
  }

  /** Parts come in the order of their first photos. */
  private void add(Signature signature, List<Integer> part) {
    Optional<Signer> same =
        signers.subList(Math.max(0, signers.size() - Camera.MOST_COMPARED), signers.size()).stream()
            .filter(signer -> mayHaveTaken(signer, signature, part))
            .max(
                Comparator.comparing((Signer signer) -> signer.hasSerial(signature))
                    .thenComparing(signer -> signer.series.contains(signature.series))
                    .thenComparing(signer -> signer.camera.kinship(part)));
    if (same.isEmpty()) {
      signers.add(new Signer(photos));
    }
    same.orElse(signers.get(signers.size() - 1)).add(signature, part);
  }

  /** The more there is against it, the more alike the views must be. */
  private boolean mayHaveTaken(Signer signer, Signature signature, List<Integer> part) {
    if (!signer.serial.isEmpty() && !signature.serial.isEmpty()) {
      return signer.hasSerial(signature);
    }
    boolean namedApart = !signer.series.contains(signature.series);
    boolean atOneTime = signer.camera.places().last() > part.get(0);
    if (!namedApart && !atOneTime) {
      return true;
    }
    Kinship kinship = signer.camera.kinship(part);
    boolean many = Math.min(signer.camera.places().size(), part.size()) >= MANY;
    return (namedApart && atOneTime && many && isSteady(part))
        ? (kinship.isSure() && kinship.looksAlike())
        : kinship.isLikely();
  }

  private boolean isSteady(List<Integer> part) {
    return Scene.isSteady(part.stream().map(photos::get).toList());
  }
}
