/** Reads grid cases: MATPOWER files itself, and PSS/E and CGMES through PowSyBl. */
@NullMarked
package io.cascadeadvisor.grid.cases;

import org.jspecify.annotations.NullMarked;
