package io.github.tlisd.detect.internal.model;

import io.github.tlisd.core.internal.Require;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that was fitted. Two judges are equal if they weigh alike.
 *
 * @param cells place objects; their mean is steadier than any one of them
 * @param pixels draws their outlines
 * @param specks finds objects of a few pixels; a file from before version 4 has none
 * @param hash of the coefficients, as their file has them
 */
public record Judge(
    List<Network> cells,
    Network pixels,
    @Nullable Network specks,
    String hash,
    Provenance provenance)
    implements Serializable {
  /**
   * What a judge was fitted on.
   *
   * @param recipe the trainer and its settings
   * @param data each labelled folder, with its size
   * @param cameras every camera and scene that it has seen
   */
  public record Provenance(String recipe, List<String> data, List<String> cameras)
      implements Serializable {}

  private static final class Shipped {
    static final Judge VALUE = load();

    private static Judge load() {
      try (InputStream in = Objects.requireNonNull(Judge.class.getResourceAsStream("judge.txt"))) {
        return JudgeFile.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The one in the jar. */
  public static Judge shipped() {
    return Shipped.VALUE;
  }

  /** Its network for specks, or an error that says how to get one. */
  public Network requireSpecks() {
    Require.that(specks != null, "The judge %s knows no small objects; fit it again", hash);
    return Objects.requireNonNull(specks);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Judge that && hash.equals(that.hash);
  }

  @Override
  public int hashCode() {
    return hash.hashCode();
  }

  @Override
  public String toString() {
    return hash;
  }
}
