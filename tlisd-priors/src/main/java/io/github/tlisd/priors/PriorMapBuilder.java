package io.github.tlisd.priors;

import io.github.tlisd.core.Frame;
import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Mask;
import io.github.tlisd.core.internal.Holder;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.priors.internal.Recipe;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the frames of one camera into {@link PriorMaps}. Immutable: each method returns a copy. */
public final class PriorMapBuilder extends Holder<Recipe> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Recipe recipe;

  private PriorMapBuilder(Recipe recipe) {
    this.recipe = recipe;
  }

  /**
   * The paper's maps: each frame's direction of least entropy in log-chromaticity, clustered by
   * seeded k-means on the circle (k = 10), and one invariant map for each cluster with 10% support.
   * Grey frames give intensity alone.
   */
  public static PriorMapBuilder paper() {
    return new PriorMapBuilder(new Recipe(false, 10, 0.10, 0, Integer.MAX_VALUE, List.of(), null));
  }

  /**
   * The maps of the default detector: log intensity, high-pass reflectance, and two
   * log-chromaticities less each frame's shadow colour; for grey frames, a coarser reflectance in
   * place of those. Every slice is centred on frame and pixel, and is in units of its noise.
   */
  public static PriorMapBuilder calibrated() {
    return new PriorMapBuilder(new Recipe(true, 10, 0.10, 0, Integer.MAX_VALUE, List.of(), null));
  }

  /** Sets the k of k-means, for the paper's maps. */
  public PriorMapBuilder clusters(int count) {
    return clustering(Require.atLeast("clusters", count, 1), recipe.minSupport(), recipe.seed());
  }

  /** Sets the share of frames that a cluster needs, for the paper's maps. */
  public PriorMapBuilder minSupport(double share) {
    return clustering(recipe.clusters(), Require.between("minSupport", share, 0, 1), recipe.seed());
  }

  /** Sets the seed of k-means, for the paper's maps. The default is 0. */
  public PriorMapBuilder seed(long seed) {
    return clustering(recipe.clusters(), recipe.minSupport(), seed);
  }

  /** Keeps at most that many of the built-in prior maps; 0 leaves intensity alone. */
  public PriorMapBuilder limit(int count) {
    return maps(Require.atLeast("limit", count, 0), recipe.ownMaps(), recipe.ignored());
  }

  /** Adds a map of your own. The calibrated builder centres and scales it like the others. */
  public PriorMapBuilder add(PriorMap map) {
    return maps(
        recipe.builtInMaps(),
        Stream.concat(recipe.ownMaps().stream(), Stream.of(Objects.requireNonNull(map))).toList(),
        recipe.ignored());
  }

  /** The maps that were added. */
  public List<PriorMap> ownMaps() {
    return recipe.ownMaps();
  }

  /** Leaves those pixels out, besides any named before. The mask is stretched to the frames. */
  public PriorMapBuilder ignoring(Mask region) {
    Mask before = recipe.ignoredAt(region.width(), region.height());
    int width = region.width();
    return maps(
        recipe.builtInMaps(),
        recipe.ownMaps(),
        Mask.where(
            width,
            region.height(),
            i -> region.get(i % width, i / width) || before.get(i % width, i / width)));
  }

  /**
   * Builds the tensor.
   *
   * @throws InvalidInputException if there is no frame, or their sizes differ
   */
  public PriorMaps build(List<Frame> frames) {
    return recipe.build(frames, null);
  }

  @Override
  public String toString() {
    return "PriorMapBuilder["
        + (recipe.calibrated()
            ? "calibrated"
            : "paper, " + recipe.clusters() + " clusters, support " + recipe.minSupport())
        + (recipe.builtInMaps() < Integer.MAX_VALUE
            ? ", at most " + recipe.builtInMaps() + " maps"
            : "")
        + (recipe.ownMaps().isEmpty() ? "" : ", " + recipe.ownMaps().size() + " own")
        + "]";
  }

  /**
   * For the library alone.
   *
   * @hidden
   */
  @Override
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know that methods take @hidden
  protected Recipe contents() {
    return recipe;
  }

  private PriorMapBuilder clustering(int clusters, double minSupport, long seed) {
    return new PriorMapBuilder(
        new Recipe(
            recipe.calibrated(),
            clusters,
            minSupport,
            seed,
            recipe.builtInMaps(),
            recipe.ownMaps(),
            recipe.ignored()));
  }

  private PriorMapBuilder maps(int builtIn, List<PriorMap> own, @Nullable Mask ignored) {
    return new PriorMapBuilder(
        new Recipe(
            recipe.calibrated(),
            recipe.clusters(),
            recipe.minSupport(),
            recipe.seed(),
            builtIn,
            own,
            ignored));
  }
}
