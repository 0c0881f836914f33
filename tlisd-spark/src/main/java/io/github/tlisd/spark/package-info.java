/** Surveys on Apache Spark. */
@NullMarked
package io.github.tlisd.spark;

import org.jspecify.annotations.NullMarked;
