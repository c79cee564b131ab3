/** The linear (DC) power flow. */
@NullMarked
package io.cascadeadvisor.grid.dc;

import org.jspecify.annotations.NullMarked;
