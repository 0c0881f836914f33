/** Which frames belong together, and making them comparable. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.view;

import org.jspecify.annotations.NullMarked;
