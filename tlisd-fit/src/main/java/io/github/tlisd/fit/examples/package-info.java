/** From labelled frames to what the judge is fitted on. */
@NullMarked
package io.github.tlisd.fit.examples;

import org.jspecify.annotations.NullMarked;
