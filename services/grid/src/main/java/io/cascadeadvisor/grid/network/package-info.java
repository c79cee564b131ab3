/**
 * A case prepared for solving, and what every power flow model shares: islands and their balance.
 */
@NullMarked
package io.cascadeadvisor.grid.network;

import org.jspecify.annotations.NullMarked;
