/** The influence model, which predicts whole cascades (Wu, Wu and Modiano 2021). */
@NullMarked
package io.cascadeadvisor.models.influence;

import org.jspecify.annotations.NullMarked;
