/** Cascades of overloads: by rounds or with timed relays, singly or in parallel batches. */
@NullMarked
package io.cascadeadvisor.grid.cascade;

import org.jspecify.annotations.NullMarked;
