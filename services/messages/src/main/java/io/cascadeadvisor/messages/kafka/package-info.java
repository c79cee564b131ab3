/** Topic names, and the client settings that give the pipeline its guarantees and latency. */
@NullMarked
package io.cascadeadvisor.messages.kafka;

import org.jspecify.annotations.NullMarked;
