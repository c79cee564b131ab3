/** Training, model files, forecasts, mitigations and backtests. */
@NullMarked
package io.cascadeadvisor.models;

import org.jspecify.annotations.NullMarked;
