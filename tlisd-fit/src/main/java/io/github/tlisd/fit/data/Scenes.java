package io.github.tlisd.fit.data;

import io.github.tlisd.core.internal.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Which cameras show one scene, and so must stay on one side of any split. */
public final class Scenes {
  private final List<Source> sources;

  /** For each camera, all that show its scene. */
  private final Map<String, SortedSet<String>> cameras = new TreeMap<>();

  /** From pairs NAME=OTHER of cameras or sequences, which may form chains. */
  public Scenes(List<Source> sources, List<String> pairs) {
    this.sources = sources;
    sources.forEach(source -> cameras.put(source.camera(), new TreeSet<>(Set.of(source.camera()))));
    for (String pair : pairs) {
      List<String> names = Arrays.stream(pair.split("=", -1)).map(String::strip).toList();
      Require.that(names.size() == 2, "--same-scene %s is no pair; write NAME=OTHER", pair);
      SortedSet<String> joined = new TreeSet<>();
      names.forEach(name -> joined.addAll(of(name)));
      joined.forEach(camera -> cameras.put(camera, joined));
    }
  }

  /** The cameras that show the scene of that one. */
  public SortedSet<String> of(String camera) {
    SortedSet<String> scene = cameras.get(camera);
    Require.that(
        scene != null,
        "--same-scene names \"%s\", which is no camera or sequence of these folders; choose from"
            + " %s",
        camera,
        cameras.keySet());
    return Objects.requireNonNull(scene);
  }

  /**
   * The cameras of each fold. Scenes are dealt in turn, so that each has its share of every group.
   */
  public List<Set<String>> folds(int count) {
    List<SortedSet<String>> scenes =
        sources.stream()
            .sorted(Comparator.comparing(Source::group).thenComparing(Source::camera))
            .map(source -> of(source.camera()))
            .distinct()
            .toList();
    Require.that(
        count >= 2 && count <= scenes.size(),
        "--folds must be from 2 to the number of cameras, %d",
        scenes.size());
    List<Set<String>> folds = Stream.<Set<String>>generate(TreeSet::new).limit(count).toList();
    for (int k = 0; k < scenes.size(); k++) {
      folds.get(k % count).addAll(scenes.get(k));
    }
    return folds;
  }
}
