/** What a long-running command stands on: Kafka, folders, ports, logs and signals. */
@NullMarked
package io.cascadeadvisor.cli.runtime;

import org.jspecify.annotations.NullMarked;
