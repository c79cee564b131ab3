/** Forwards alerts to tools that speak HTTP: a webhook, or Prometheus Alertmanager. */
@NullMarked
package io.cascadeadvisor.cli.forward;

import org.jspecify.annotations.NullMarked;
