/** How the web server is set up. */
@NullMarked
package io.cascadeadvisor.scorer.web;

import org.jspecify.annotations.NullMarked;
