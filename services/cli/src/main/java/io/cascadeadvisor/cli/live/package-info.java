/** The commands that run or follow the pipeline. */
@NullMarked
package io.cascadeadvisor.cli.live;

import org.jspecify.annotations.NullMarked;
