package io.cascadeadvisor.models;

import io.cascadeadvisor.core.GroupingRule;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a model was trained.
 *
 * @param method as {@code train --method} spells it
 * @param rule the gaps that grouped the training outages, and should group live ones
 * @param from the start of the training span; null for cascades without times
 * @param to the end of the training span; null for cascades without times
 */
public record ModelInfo(
    String method,
    GroupingRule rule,
    @Nullable Instant from,
    @Nullable Instant to,
    int cascades,
    int outages) {}
