package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.detect.internal.cameras.Photo;
import java.util.List;

/**
 * The work of a neighbourhood.
 *
 * @param cameras the photos of each
 */
record Plan(List<WorkUnit> units, List<List<Photo>> cameras) {}
