/** Finished results, open for a person's marks. */
@NullMarked
package io.github.tlisd.detect.internal.review;

import org.jspecify.annotations.NullMarked;
