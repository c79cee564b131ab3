/** Reads what one cell says: a time, a zone, a number or a duration. */
@NullMarked
package io.cascadeadvisor.logs.cell;

import org.jspecify.annotations.NullMarked;
