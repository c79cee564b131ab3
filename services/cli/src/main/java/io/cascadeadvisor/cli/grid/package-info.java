/** The commands that study a grid case. */
@NullMarked
package io.cascadeadvisor.cli.grid;

import org.jspecify.annotations.NullMarked;
