/** Which frames were taken on one occasion, and so cannot vouch for each other. */
@NullMarked
package io.github.tlisd.detect.internal.occasion;

import org.jspecify.annotations.NullMarked;
