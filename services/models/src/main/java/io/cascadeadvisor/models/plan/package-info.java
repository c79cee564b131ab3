/** Turns a grid case and the lines that are out into ranked plans, each checked by simulation. */
@NullMarked
package io.cascadeadvisor.models.plan;

import org.jspecify.annotations.NullMarked;
