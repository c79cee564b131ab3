/** Who is calling, and what they may do. Nothing here depends on the web framework. */
@NullMarked
package io.cascadeadvisor.scorer.security;

import org.jspecify.annotations.NullMarked;
