/** The advisor command: picocli commands, the embedded broker and reports. */
@NullMarked
package io.cascadeadvisor.cli;

import org.jspecify.annotations.NullMarked;
