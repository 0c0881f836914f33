/** The whole job: from frames or a card to masks and boxes, and scoring on labelled data. */
@NullMarked
package io.github.tlisd.detect;

import org.jspecify.annotations.NullMarked;
