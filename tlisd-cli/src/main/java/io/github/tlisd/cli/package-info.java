/** The command line. Its commands and flags are the API; its classes are not. */
@NullMarked
package io.github.tlisd.cli;

import org.jspecify.annotations.NullMarked;
