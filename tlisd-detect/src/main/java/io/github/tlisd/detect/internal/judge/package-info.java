/** From a decomposition to confidences, masks, boxes and a status. Not API. */
@NullMarked
package io.github.tlisd.detect.internal.judge;

import org.jspecify.annotations.NullMarked;
