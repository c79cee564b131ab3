/** The commands that study past outages: {@code cascades} and {@code report}. */
@NullMarked
package io.cascadeadvisor.cli.history;

import org.jspecify.annotations.NullMarked;
