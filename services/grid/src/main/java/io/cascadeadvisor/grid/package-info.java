/** Grid cases, power flow, cascade simulation, geography and load shedding. */
@NullMarked
package io.cascadeadvisor.grid;

import org.jspecify.annotations.NullMarked;
