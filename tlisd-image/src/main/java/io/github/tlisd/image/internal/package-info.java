/**
 * Operations on planes and bit masks: filters, quantiles, morphology, regions and colour. Not API.
 */
@NullMarked
package io.github.tlisd.image.internal;

import org.jspecify.annotations.NullMarked;
