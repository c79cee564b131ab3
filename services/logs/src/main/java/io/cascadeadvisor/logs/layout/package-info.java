/** Recognises a table from its header: what it lists, and which column holds what. */
@NullMarked
package io.cascadeadvisor.logs.layout;

import org.jspecify.annotations.NullMarked;
