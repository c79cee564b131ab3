/** The least load to shed that stops a cascade. */
@NullMarked
package io.cascadeadvisor.grid.shed;

import org.jspecify.annotations.NullMarked;
