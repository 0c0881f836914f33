package io.github.tlisd.detect.internal.cues;

import io.github.tlisd.image.internal.Plane;
import java.io.Serializable;
import java.util.List;

/** An area of a {@link Residual}. */
public record Patch(Slices slices, Plane luma, List<Plane> change) implements Serializable {}
