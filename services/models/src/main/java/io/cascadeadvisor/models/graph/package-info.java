/** The influence graph of Hines, Dobson and Rezaei (2017), as published. */
@NullMarked
package io.cascadeadvisor.models.graph;

import org.jspecify.annotations.NullMarked;
