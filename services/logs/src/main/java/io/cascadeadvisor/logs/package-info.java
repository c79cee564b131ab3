/** Reads outage logs as users hold them. */
@NullMarked
package io.cascadeadvisor.logs;

import org.jspecify.annotations.NullMarked;
