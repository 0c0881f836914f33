/** The page on which a person looks at the results and marks them. */
@NullMarked
package io.github.tlisd.io.internal.report;

import org.jspecify.annotations.NullMarked;
