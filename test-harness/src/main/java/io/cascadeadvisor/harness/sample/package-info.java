/** Makes up the demo's grid and its history. */
@NullMarked
package io.cascadeadvisor.harness.sample;

import org.jspecify.annotations.NullMarked;
