/** Which photos of a folder were taken by one camera. */
@NullMarked
package io.github.tlisd.detect.internal.cameras;

import org.jspecify.annotations.NullMarked;
