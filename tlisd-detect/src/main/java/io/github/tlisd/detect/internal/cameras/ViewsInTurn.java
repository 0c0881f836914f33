package io.github.tlisd.detect.internal.cameras;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Parts the cameras whose files do not tell them apart, by how their scenes take turns. */
final class ViewsInTurn {
  /** The latest scenes, which are all that the next photo's may have come between. */
  private static final int RECENT = 8;

  private final List<Photo> photos;

  /** For a scene, those that another camera must have taken. */
  private final Map<Scene, Set<Scene>> rivals;

  private final List<Camera> cameras = new ArrayList<>();
  private final Map<Scene, Camera> cameraOf = new HashMap<>();

  private ViewsInTurn(List<Photo> photos, Map<Scene, Set<Scene>> rivals) {
    this.photos = photos;
    this.rivals = rivals;
  }

  /** From photos in the order of shooting to those of each camera, in that order. */
  static List<List<Photo>> apart(List<Photo> photos) {
    List<Scene> scenes = Scene.among(photos);
    Map<Scene, Set<Scene>> rivals = rivals(scenes);
    return rivals.isEmpty() ? List.of(photos) : new ViewsInTurn(photos, rivals).share(scenes);
  }

  private static Map<Scene, Set<Scene>> rivals(List<Scene> scenes) {
    Map<Integer, Scene> inOrder = new TreeMap<>();
    scenes.stream()
        .filter(scene -> scene.size() > 1)
        .forEach(scene -> scene.places().forEach(place -> inOrder.put(place, scene)));
    Map<Scene, Set<Scene>> rivals = new HashMap<>();
    Set<Set<Scene>> tried = new HashSet<>();
    Deque<Scene> recent = new ArrayDeque<>();
    for (Scene scene : inOrder.values()) {
      recent.remove(scene);
      for (Scene other : recent) {
        if (tried.add(Set.of(scene, other)) && new Turns(scene, other).needTwoCameras()) {
          rivals.computeIfAbsent(scene, key -> new HashSet<>()).add(other);
          rivals.computeIfAbsent(other, key -> new HashSet<>()).add(scene);
        }
      }
      recent.addFirst(scene);
      if (recent.size() > RECENT) {
        recent.removeLast();
      }
    }
    return rivals;
  }

  /** The surest ties go first, so that a doubtful scene finds every camera there to choose from. */
  private List<List<Photo>> share(List<Scene> scenes) {
    List<Scene> left = new ArrayList<>(scenes);
    left.sort(Comparator.comparingInt(scene -> -scene.size()));
    // Twice each, since a scene may be tied only to one that comes after it.
    left = sweep(sweep(left, Kinship::isSure), Kinship::isSure);
    left = sweep(sweep(left, Kinship::isLikely), Kinship::isLikely);
    List<Scene> strays = new ArrayList<>();
    for (Scene scene : left) {
      if (scene.isSteady() || rivals.containsKey(scene)) {
        addView(scene);
      } else {
        strays.add(scene);
      }
    }
    sweep(strays, Kinship::isLikely).forEach(this::addStray);
    return cameras.stream()
        .sorted(Comparator.comparing(camera -> camera.places().first()))
        .map(Camera::photos)
        .toList();
  }

  /** Gives the scenes that it could not place. */
  private List<Scene> sweep(List<Scene> scenes, Predicate<Kinship> suffices) {
    List<Scene> left = new ArrayList<>();
    for (Scene scene : scenes) {
      List<Camera> open = openTo(scene);
      List<Kinship> ties = open.stream().map(camera -> camera.kinship(scene.places())).toList();
      if (open.isEmpty()) {
        add(scene, newCamera());
      } else if (suffices.test(Collections.max(ties))) {
        add(scene, open.get(ties.indexOf(Collections.max(ties))));
      } else {
        left.add(scene);
      }
    }
    return left;
  }

  /** A view like no camera's is another camera, unless a visit leads into it at dusk or dawn. */
  private void addView(Scene scene) {
    List<Camera> open = openTo(scene);
    add(
        scene,
        Kinship.closest(open, camera -> camera.kinship(scene.places()))
            .or(
                () ->
                    open.stream()
                        .filter(camera -> camera.switchesLightInto(scene.places()))
                        .max(Comparator.comparing(camera -> camera.kinship(scene.places()))))
            .orElseGet(this::newCamera));
  }

  private List<Camera> openTo(Scene scene) {
    List<Camera> open =
        new ArrayList<>(cameras.subList(0, Math.min(cameras.size(), Camera.MOST_COMPARED)));
    rivals.getOrDefault(scene, Set.of()).forEach(rival -> open.remove(cameraOf.get(rival)));
    return open;
  }

  private Camera newCamera() {
    cameras.add(new Camera(photos));
    return cameras.get(cameras.size() - 1);
  }

  /** Such as an animal at the lens, or fog: it goes with the nearest photo in time. */
  private void addStray(Scene scene) {
    add(
        scene,
        Collections.min(cameras, Comparator.comparing(camera -> camera.distance(scene.places()))));
  }

  private void add(Scene scene, Camera camera) {
    camera.add(scene.places());
    cameraOf.put(scene, camera);
  }
}
