/** The Kafka Streams topology that groups outages into cascades. */
@NullMarked
package io.cascadeadvisor.grouper;

import org.jspecify.annotations.NullMarked;
