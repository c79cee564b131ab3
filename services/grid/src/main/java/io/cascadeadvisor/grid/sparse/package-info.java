/** Sparse factorisations that order a grid once and reuse its pattern after any outage. */
@NullMarked
package io.cascadeadvisor.grid.sparse;

import org.jspecify.annotations.NullMarked;
