/** Where the branches run, and which of them a disaster of a given radius can strike together. */
@NullMarked
package io.cascadeadvisor.grid.geo;

import org.jspecify.annotations.NullMarked;
