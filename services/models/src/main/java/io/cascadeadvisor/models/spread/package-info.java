/**
 * Statistics of how a log's cascades spread (Dobson, Carreras, Newman and Reynolds-Barredo 2016).
 */
@NullMarked
package io.cascadeadvisor.models.spread;

import org.jspecify.annotations.NullMarked;
