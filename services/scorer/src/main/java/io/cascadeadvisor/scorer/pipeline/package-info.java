/** The grouper and the scorer, put together, with or without a web server around them. */
@NullMarked
package io.cascadeadvisor.scorer.pipeline;

import org.jspecify.annotations.NullMarked;
