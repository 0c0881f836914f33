/** Results as files: tables, JSON and pictures. Not API. */
@NullMarked
package io.github.tlisd.io.internal.results;

import org.jspecify.annotations.NullMarked;
