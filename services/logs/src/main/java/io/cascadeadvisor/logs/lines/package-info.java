/** Settles which names are one line, and which buses it joins. */
@NullMarked
package io.cascadeadvisor.logs.lines;

import org.jspecify.annotations.NullMarked;
