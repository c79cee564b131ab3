/** Measures the pipeline's latency and throughput, beside what Kafka alone costs. */
@NullMarked
package io.cascadeadvisor.cli.bench;

import org.jspecify.annotations.NullMarked;
