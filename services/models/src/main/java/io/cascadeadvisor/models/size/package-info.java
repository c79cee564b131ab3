/** How large cascades grow, whichever lines they take. */
@NullMarked
package io.cascadeadvisor.models.size;

import org.jspecify.annotations.NullMarked;
