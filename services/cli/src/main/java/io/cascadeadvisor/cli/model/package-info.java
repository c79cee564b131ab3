/** The commands that train models and question them. */
@NullMarked
package io.cascadeadvisor.cli.model;

import org.jspecify.annotations.NullMarked;
