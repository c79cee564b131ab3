/** The HTTP API. A process that only groups has none. */
@NullMarked
@Configuration
@Requires(property = "advisor.scores", value = "true")
package io.cascadeadvisor.scorer.api;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
