package io.cascadeadvisor.models;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link Advice} that differs from method to method.
 *
 * @param caveats the method's own; those that all methods share are added later
 */
public record Forecast(
    double continueProbability,
    double expectedFurtherOutages,
    List<NextOutage> nextOutages,
    List<Mitigation> mitigations,
    @Nullable List<List<String>> projectedGenerations,
    List<String> caveats) {}
