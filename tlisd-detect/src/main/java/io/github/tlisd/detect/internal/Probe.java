package io.github.tlisd.detect.internal;

import io.github.tlisd.io.internal.Videos;
import java.io.Serializable;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * What planning knows of one file. Exactly one of glance, video and failure is present.
 *
 * @param checksum of the content, so that a changed file makes a different work unit
 */
public record Probe(
    String file,
    long checksum,
    @Nullable LocalDateTime time,
    @Nullable Glance glance,
    Videos.@Nullable Info video,
    @Nullable String failure)
    implements Serializable {}
