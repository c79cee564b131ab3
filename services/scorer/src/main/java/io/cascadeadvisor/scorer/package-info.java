/** The Micronaut service: scoring, the HTTP API and the console. */
@NullMarked
package io.cascadeadvisor.scorer;

import org.jspecify.annotations.NullMarked;
