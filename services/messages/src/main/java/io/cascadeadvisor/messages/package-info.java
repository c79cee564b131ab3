/** Topic names, wire records, serdes and Kafka settings. */
@NullMarked
package io.cascadeadvisor.messages;

import org.jspecify.annotations.NullMarked;
