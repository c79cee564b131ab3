/** Liveness and readiness. */
@NullMarked
package io.cascadeadvisor.scorer.health;

import org.jspecify.annotations.NullMarked;
