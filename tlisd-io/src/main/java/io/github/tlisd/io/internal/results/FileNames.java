package io.github.tlisd.io.internal.results;

import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that a table may name, each in the form of {@link Table#nameKey}. */
public final class FileNames {
  public static final FileNames NONE = new FileNames(Set.of());

  private final Set<String> names;

  /** Empty where several names differ in case alone. */
  private @Nullable Map<String, Optional<String>> byLowerCase;

  public FileNames(Set<String> names) {
    this.names = Collections.unmodifiableSet(names);
  }

  public Set<String> all() {
    return names;
  }

  /** The one that is meant: the very name, or else the only one that differs in case. */
  public Optional<String> find(String name) {
    return names.contains(name)
        ? Optional.of(name)
        : byLowerCase().getOrDefault(lowerCase(name), Optional.empty());
  }

  private synchronized Map<String, Optional<String>> byLowerCase() {
    if (byLowerCase == null) {
      Map<String, Optional<String>> all = new HashMap<>();
      names.forEach(
          name -> all.merge(lowerCase(name), Optional.of(name), (a, b) -> Optional.empty()));
      byLowerCase = all;
    }
    return byLowerCase;
  }

  /** By way of capitals, which join the Greek sigmas. */
  public static String lowerCase(String name) {
    return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
