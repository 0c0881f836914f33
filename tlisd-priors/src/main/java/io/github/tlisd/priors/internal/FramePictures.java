package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Plane;
import java.awt.image.BufferedImage;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A frame's parts as pictures, which are drawn on demand.
 *
 * @param illumination the change of light, given a plane that is 1 where no object is
 */
public record FramePictures(
    Frame frame, Supplier<BufferedImage> background, Function<Plane, BufferedImage> illumination) {}
