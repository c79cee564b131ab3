/** The hazard method: the influence of line on line, learned from features. */
@NullMarked
package io.cascadeadvisor.models.hazard;

import org.jspecify.annotations.NullMarked;
