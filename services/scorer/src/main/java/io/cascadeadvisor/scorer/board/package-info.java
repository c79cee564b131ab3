/**
 * What every replica knows of the cascades: a bounded view of the topics, rebuilt at each start.
 */
@NullMarked
package io.cascadeadvisor.scorer.board;

import org.jspecify.annotations.NullMarked;
