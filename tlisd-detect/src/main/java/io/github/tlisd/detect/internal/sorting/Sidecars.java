package io.github.tlisd.detect.internal.sorting;

import io.github.tlisd.io.internal.Storage;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The files of a folder that belong to a photo or video: its tags, thumbnail and sound. */
final class Sidecars {
  private static final Pattern SIDECAR = Pattern.compile("(?is).*\\.(xmp|thm|wav)");

  private final Map<String, List<String>> byOwner;

  private Sidecars(Map<String, List<String>> byOwner) {
    this.byOwner = byOwner;
  }

  static Sidecars in(Storage storage, String folder) throws IOException {
    return new Sidecars(
        storage.list(folder).files().stream()
            .filter(SIDECAR.asMatchPredicate())
            .collect(Collectors.groupingBy(name -> key(Storage.stem(name)))));
  }

  /** For each sidecar of a file, as IMG_1.XMP or IMG_1.JPG.xmp, its name beside the file's copy. */
  Map<String, String> beside(String file, String copy) {
    Map<String, String> names = new HashMap<>();
    add(names, Storage.stem(file), Storage.stem(copy));
    add(names, file, copy);
    return names;
  }

  private void add(Map<String, String> names, String owner, String copy) {
    for (String sidecar : byOwner.getOrDefault(key(owner), List.of())) {
      names.put(sidecar, copy + sidecar.substring(Storage.stem(sidecar).length()));
    }
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
