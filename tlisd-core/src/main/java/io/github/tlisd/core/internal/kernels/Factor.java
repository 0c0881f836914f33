package io.github.tlisd.core.internal.kernels;

/** A small column-major matrix by which a slice is multiplied. */
public record Factor(double[] entries, int rows, int columns) {}
