/** What every command shares: the terminal, and options that mean the same everywhere. */
@NullMarked
package io.cascadeadvisor.cli.support;

import org.jspecify.annotations.NullMarked;
