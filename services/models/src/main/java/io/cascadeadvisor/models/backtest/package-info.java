/** Backtests: every method and baseline, scored on what training did not see. */
@NullMarked
package io.cascadeadvisor.models.backtest;

import org.jspecify.annotations.NullMarked;
