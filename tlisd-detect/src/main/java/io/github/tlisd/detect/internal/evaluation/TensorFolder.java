package io.github.tlisd.detect.internal.evaluation;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.detect.internal.judge.DeviationRule;
import io.github.tlisd.detect.internal.judge.SparseRule;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.Images;
import io.github.tlisd.io.Tensors;
import io.github.tlisd.io.internal.AtomicFiles;
import io.github.tlisd.io.internal.FileErrors;
import io.github.tlisd.io.internal.LocalStorage;
import io.github.tlisd.io.internal.Storage;
import io.github.tlisd.io.internal.results.Json;
import io.github.tlisd.priors.PriorMapBuilder;
import io.github.tlisd.priors.PriorMaps;
import io.github.tlisd.priors.internal.BuiltMaps;
import io.github.tlisd.priors.internal.CalibratedMaps;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * A folder with D and a tensor.json that says how it was made, so that parts solved elsewhere can
 * become pictures again.
 *
 * @param priors "calibrated" or "paper"
 */
public record TensorFolder(Path frames, String priors, int size) {
  public static final String DESCRIPTION = "tensor.json";
  private static final String VERSION = "1";

  public PriorMaps build(BiConsumer<Path, String> onLeftOut) {
    PriorMapBuilder builder =
        switch (priors) {
          case "calibrated" -> PriorMapBuilder.calibrated();
          case "paper" -> PriorMapBuilder.paper();
          default ->
              throw new InvalidInputException(
                  "There are no prior maps \"" + priors + "\"; choose calibrated or paper");
        };
    return builder.build(
        Files.isRegularFile(frames)
            ? Frames.readVideo(frames, 1, size)
            : Frames.read(frames, size, onLeftOut));
  }

  public void describe(PriorMaps maps, Path folder) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("format_version", Integer.valueOf(VERSION));
    fields.put("input_uri", frames.toAbsolutePath().normalize().toUri().toASCIIString());
    fields.put("priors", priors);
    fields.put("size", size);
    fields.put("width", maps.width());
    fields.put("height", maps.height());
    fields.put("slices", maps.sliceNames());
    fields.put("frames", maps.frames().stream().map(Frame::name).toList());
    AtomicFiles.write(folder.resolve(DESCRIPTION), out -> Json.write(fields, out));
  }

  public static TensorFolder describedIn(Path folder) {
    Path file = folder.resolve(DESCRIPTION);
    Require.that(
        Files.exists(file),
        "%s has no %s; name the folder that the tensor command wrote",
        folder,
        DESCRIPTION);
    return FileErrors.reading(
        file,
        () -> {
          Map<String, String> fields = Json.scalars(file);
          try {
            Require.that(
                VERSION.equals(fields.get("format_version")),
                "it is not of format version %s; upgrade",
                VERSION);
            return new TensorFolder(
                Path.of(URI.create(fields.getOrDefault("input_uri", ""))),
                fields.getOrDefault("priors", ""),
                Integer.parseInt(fields.getOrDefault("size", "")));
          } catch (NumberFormatException | FileSystemNotFoundException e) {
            throw new IOException("it is damaged; make the tensor again", e);
          }
        });
  }

  /**
   * Writes a picture of each frame for each of L, S and C that the folder has, and returns those
   * parts.
   */
  public List<String> draw(Path parts, Path out) {
    List<String> drawn = new ArrayList<>();
    try (PriorMaps maps = build((file, reason) -> {})) {
      for (String part : List.of("L", "S", "C")) {
        Optional<Tensor> found = read(parts, part);
        if (found.isPresent()) {
          try (Tensor tensor = found.get()) {
            Tensor data = maps.tensor();
            Require.that(
                Arrays.equals(tensor.array().shape(), data.array().shape()),
                "%s has the shape %s, but the frames make %s; solve the D of these frames, and keep"
                    + " its order of sides",
                part,
                Arrays.toString(tensor.array().shape()),
                Arrays.toString(data.array().shape()));
            draw((BuiltMaps) maps, part, tensor, new LocalStorage(out));
          }
          drawn.add(part);
        }
      }
    }
    Require.that(
        !drawn.isEmpty(),
        "%s holds none of L, S and C; save each as .npy or .mat, such as L.npy",
        parts);
    return drawn;
  }

  private static Optional<Tensor> read(Path folder, String part) {
    List<Path> files =
        Stream.of(".npy", ".npz", ".mat")
            .map(ending -> folder.resolve(part + ending))
            .filter(Files::exists)
            .toList();
    Require.that(files.size() < 2, "%s are both there; keep the one to draw", files);
    return files.stream().findFirst().map(Tensors::read);
  }

  private static void draw(BuiltMaps maps, String part, Tensor tensor, LocalStorage out) {
    List<String> stems = maps.frames().stream().map(frame -> Storage.stem(frame.name())).toList();
    boolean distinct = Set.copyOf(stems).size() == stems.size();
    List<float[]> objects =
        !part.equals("S")
            ? List.of()
            : maps instanceof CalibratedMaps
                ? SparseRule.of(maps, tensor, 1)
                : DeviationRule.of(maps, tensor, 1);
    Parallel.forEach(
        stems.size(),
        j -> {
          Frame frame = maps.frames().get(j);
          String name = (distinct ? stems.get(j) : frame.name()) + ".png";
          switch (part) {
            case "L" -> Images.write(maps.background(tensor, j), out.path("background/" + name));
            case "C" ->
                Images.write(maps.illumination(tensor, j), out.path("illumination/" + name));
            default ->
                Images.write(
                    Mask.where(maps.width(), maps.height(), i -> objects.get(j)[i] > 0)
                        .resized(frame.photoWidth(), frame.photoHeight()),
                    out.path("masks/" + name));
          }
        });
  }
}
