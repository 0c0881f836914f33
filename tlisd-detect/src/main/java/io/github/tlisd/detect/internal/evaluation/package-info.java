/** Labelled data, scores, ablations, plots and the demo scene. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.evaluation;

import org.jspecify.annotations.NullMarked;
