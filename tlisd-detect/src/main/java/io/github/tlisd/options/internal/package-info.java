/** The options that the command line and the Spark job share. They bring picocli. Not API. */
@NullMarked
package io.github.tlisd.options.internal;

import org.jspecify.annotations.NullMarked;
