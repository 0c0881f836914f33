/** From a survey's results to folders of its originals. */
@NullMarked
package io.github.tlisd.detect.internal.sorting;

import org.jspecify.annotations.NullMarked;
