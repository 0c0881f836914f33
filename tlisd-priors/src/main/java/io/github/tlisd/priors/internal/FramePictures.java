package io.github.tlisd.priors.internal;

import io.github.tlisd.core.Frame;
import io.github.tlisd.image.internal.Plane;
import java.awt.image.BufferedImage;
import java.util.function.Function;

/**
 * A frame's parts as pictures.
 *
 * @param illumination the change of light, given a plane that is 1 where no object is
 */
public record FramePictures(
    Frame frame, BufferedImage background, Function<Plane, BufferedImage> illumination) {}
