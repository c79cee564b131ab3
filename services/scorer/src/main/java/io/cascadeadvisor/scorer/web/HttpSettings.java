package io.cascadeadvisor.scorer.web;

import java.util.Map;

/**
 * Where the service listens.
 *
 * @param port 0 takes any free one
 */
public record HttpSettings(String host, int port) {
  public static final String LOOPBACK = "127.0.0.1";

  /** These settings, and the fixed ones, as Micronaut names them. */
  public Map<String, Object> properties() {
    return Map.ofEntries(
        Map.entry("micronaut.application.name", "cascade-advisor"),
        Map.entry("micronaut.server.host", host),
        Map.entry("micronaut.server.port", port),
        Map.entry("micronaut.health.monitor.enabled", false),
        Map.entry("micronaut.metrics.binders.executor.enabled", false),
        Map.entry("micronaut.metrics.binders.web.enabled", false),
        Map.entry("micronaut.metrics.export.prometheus.descriptions", true),
        Map.entry("endpoints.all.enabled", false),
        Map.entry("endpoints.health.enabled", true),
        Map.entry("endpoints.health.details-visible", "ANONYMOUS"),
        Map.entry("endpoints.health.disk-space.enabled", false),
        Map.entry("endpoints.health.deadlocked-threads.enabled", false),
        Map.entry("endpoints.health.discovery-client.enabled", false),
        Map.entry("endpoints.prometheus.enabled", true),
        Map.entry("endpoints.prometheus.sensitive", false));
  }
}
