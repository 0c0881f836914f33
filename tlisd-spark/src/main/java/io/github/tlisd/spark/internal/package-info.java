/** The stages of a survey on Spark. Not API: anything here may change. */
@NullMarked
package io.github.tlisd.spark.internal;

import org.jspecify.annotations.NullMarked;
