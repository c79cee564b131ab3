/** The methods side by side: training a model, assembling its advice and storing it. */
@NullMarked
package io.cascadeadvisor.models.training;

import org.jspecify.annotations.NullMarked;
