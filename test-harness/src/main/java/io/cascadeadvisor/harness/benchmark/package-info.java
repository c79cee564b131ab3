/** Benchmarks. Each prints its figures beside a baseline from the same run. */
@NullMarked
package io.cascadeadvisor.harness.benchmark;

import org.jspecify.annotations.NullMarked;
