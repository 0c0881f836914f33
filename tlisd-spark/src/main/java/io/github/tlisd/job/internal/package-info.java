/** The command line of the job jar. Not API. */
@NullMarked
package io.github.tlisd.job.internal;

import org.jspecify.annotations.NullMarked;
