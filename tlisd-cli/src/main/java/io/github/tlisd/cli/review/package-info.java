/** Serves a review to a browser on this machine. */
@NullMarked
package io.github.tlisd.cli.review;

import org.jspecify.annotations.NullMarked;
