/** Follows a grid as its events arrive, for the live grouper and for backtests alike. */
@NullMarked
package io.cascadeadvisor.core.tracking;

import org.jspecify.annotations.NullMarked;
