/** Lines, outages, the grouping rule and the network formed from outages. */
@NullMarked
package io.cascadeadvisor.core;

import org.jspecify.annotations.NullMarked;
