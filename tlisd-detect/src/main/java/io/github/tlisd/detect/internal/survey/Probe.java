package io.github.tlisd.detect.internal.survey;

import io.github.tlisd.detect.internal.view.Fingerprint;
import io.github.tlisd.io.internal.video.Videos;
import java.io.Serializable;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** What planning knows of one file. Exactly one of fingerprint, video and failure is present. */
public record Probe(
    String file,
    @Nullable LocalDateTime time,
    @Nullable Fingerprint fingerprint,
    Videos.@Nullable Info video,
    @Nullable String failure)
    implements Serializable {}
