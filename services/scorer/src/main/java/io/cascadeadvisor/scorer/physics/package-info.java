/** Follows alerts with plans from a grid's case. */
@NullMarked
package io.cascadeadvisor.scorer.physics;

import org.jspecify.annotations.NullMarked;
