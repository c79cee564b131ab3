/** Turns cascade updates into alerts and mitigations. */
@NullMarked
package io.cascadeadvisor.scorer.scoring;

import org.jspecify.annotations.NullMarked;
