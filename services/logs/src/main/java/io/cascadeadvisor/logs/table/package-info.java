/** Turns delimited text, workbooks and web pages into rows of text. */
@NullMarked
package io.cascadeadvisor.logs.table;

import org.jspecify.annotations.NullMarked;
