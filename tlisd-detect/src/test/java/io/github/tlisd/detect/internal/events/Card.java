package io.github.tlisd.detect.internal.events;

import io.github.tlisd.core.Status;
import io.github.tlisd.detect.internal.cameras.Grain;
import io.github.tlisd.detect.internal.cameras.Photo;
import io.github.tlisd.detect.internal.cameras.SharedFolder;
import io.github.tlisd.detect.internal.cameras.Traits;
import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.detect.internal.view.Lighting;
import io.github.tlisd.detect.internal.view.Windows;
import io.github.tlisd.io.internal.results.FrameRecord;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Files that are already judged, described by hand and in the order of their rows. */
final class Card {
  private static final LocalDateTime NOON = LocalDateTime.of(2024, 5, 1, 12, 0);
  private static final int COLUMNS = 48;
  private static final int ROWS = 30;
  private static final int GRAIN_COLUMNS = 96;
  private static final int GRAIN_ROWS = 48;

  private final Timelines timelines;
  private final EventNumbers numbers;
  private final List<Photo> photos = new ArrayList<>();
  private final Map<String, Integer> setOf = new HashMap<>();
  private final List<Clip> clips = new ArrayList<>();
  private final List<FrameRecord> frames = new ArrayList<>();
  private int set;
  private Lighting lighting = Lighting.DAYLIGHT;
  private float distance = 100;
  private boolean sharp = true;
  private String model = "";
  private int scene;
  private int changedRows;
  private int shift;
  private float level = 5;
  private String serial = "";
  private @Nullable ZoneOffset offset;

  Card() {
    this(EventGap.USUAL);
  }

  Card(EventGap gap) {
    timelines = new Timelines(gap);
    numbers = new EventNumbers(gap);
  }

  /** For the files that follow: their set of folders, and 0 for daylight or 1 for infrared. */
  Card group(int folders, int light) {
    set = folders;
    lighting = light == 0 ? Lighting.DAYLIGHT : Lighting.INFRARED;
    return this;
  }

  Card scene(int seed) {
    return scene(seed, 0);
  }

  /** Another place, which has the same layout but for some of its 30 rows. */
  Card scene(int seed, int changed) {
    scene = seed;
    changedRows = changed;
    return this;
  }

  /** In logarithms. */
  Card level(float light) {
    level = light;
    return this;
  }

  /** The grey level of the upper part of the scene. */
  Card distance(float grey) {
    distance = grey;
    return this;
  }

  /** By rows of the grain and of the layout. */
  Card shifted(int rows) {
    shift = rows;
    return this;
  }

  Card sharp(boolean withGrain) {
    sharp = withGrain;
    return this;
  }

  Card model(String name) {
    model = name;
    return this;
  }

  Card serial(String number) {
    serial = number;
    return this;
  }

  Card offset(int hours) {
    offset = ZoneOffset.ofHours(hours);
    return this;
  }

  /** With an object, that many seconds after noon. */
  Card photo(String file, @Nullable Integer second) {
    return photo(file, second, Status.OBJECT, null);
  }

  Card photo(String file, @Nullable Integer second, Status status, @Nullable String reason) {
    var traits = new Traits(model, serial, grain());
    photos.add(new Photo(file, time(second), offset, traits, fingerprint(480, row -> row)));
    setOf.put(file, set);
    frames.add(frame(file, -1, Double.NaN, time(second), status, reason));
    return this;
  }

  /** Of the middle rows of the scene, with an x for each frame that has an object. */
  Card video(String file, @Nullable Integer second, double interval, String objects) {
    Fingerprint wide = fingerprint(360, row -> (int) (ROWS / 8.0 + 0.75 * (row + 0.5)));
    clips.add(new Clip(file, time(second), () -> Optional.of(wide)));
    for (int k = 0; k < objects.length(); k++) {
      Status status = objects.charAt(k) == 'x' ? Status.OBJECT : Status.EMPTY;
      frames.add(frame(file, k, k * interval, null, status, null));
    }
    return this;
  }

  /** Ends a neighbourhood, and gives the camera of each photo. */
  int[] cameras() {
    Map<String, Timelines.Place> places = places();
    int[] cameras = photos.stream().mapToInt(photo -> places.get(photo.file()).camera()).toArray();
    photos.clear();
    return cameras;
  }

  /** Ends a neighbourhood. */
  int[] events() {
    int[] events = numbers.of(frames, places());
    photos.clear();
    clips.clear();
    frames.clear();
    return events;
  }

  Optional<String> warning() {
    return timelines.warning();
  }

  private Map<String, Timelines.Place> places() {
    return timelines.place(
        Windows.groups(photos, photo -> setOf.get(photo.file())).values().stream()
            .flatMap(own -> SharedFolder.cameras(own).stream())
            .toList(),
        clips);
  }

  private Grain grain() {
    long[] detailed = new long[GRAIN_COLUMNS];
    Arrays.fill(detailed, sharp ? (1L << GRAIN_ROWS) - 1 : 0);
    long[] signs = new SplittableRandom(scene * ROWS + changedRows).longs(GRAIN_COLUMNS).toArray();
    Arrays.setAll(signs, x -> signs[x] >>> shift);
    return new Grain(detailed, signs);
  }

  private static @Nullable LocalDateTime time(@Nullable Integer second) {
    return second == null ? null : NOON.plusSeconds(second);
  }

  private FrameRecord frame(
      String file,
      int number,
      double place,
      @Nullable LocalDateTime time,
      Status status,
      @Nullable String reason) {
    return new FrameRecord(
        file, number, 1, place, time, offset, status, reason, 640, 480, List.of(), 0, "",
        List.of());
  }

  private Fingerprint fingerprint(int height, IntUnaryOperator rowOfScene) {
    byte[] whole = new byte[COLUMNS * ROWS];
    new Random(scene).nextBytes(whole);
    byte[] changed = new byte[changedRows * COLUMNS];
    new Random(~scene).nextBytes(changed);
    System.arraycopy(changed, 0, whole, 0, changed.length);
    byte[] pattern = new byte[whole.length];
    for (int row = 0; row < ROWS; row++) {
      System.arraycopy(
          whole,
          (rowOfScene.applyAsInt(row) + shift) % ROWS * COLUMNS,
          pattern,
          row * COLUMNS,
          COLUMNS);
    }
    return new Fingerprint(640, height, 640 * height, lighting, distance, level, pattern);
  }
}
