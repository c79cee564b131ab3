/** The full (AC) power flow, by Newton-Raphson. */
@NullMarked
package io.cascadeadvisor.grid.ac;

import org.jspecify.annotations.NullMarked;
