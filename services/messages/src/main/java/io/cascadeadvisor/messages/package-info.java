/** The messages that the pipeline publishes, as records. schemas/ describes their JSON. */
@NullMarked
package io.cascadeadvisor.messages;

import org.jspecify.annotations.NullMarked;
