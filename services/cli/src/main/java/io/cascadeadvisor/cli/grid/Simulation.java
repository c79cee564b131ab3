package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.grid.cascade.Simulator;
import java.util.List;
import java.util.function.Supplier;

/**
 * A case made ready to simulate.
 *
 * @param simulators makes one for each thread
 * @param assumptions the flow model, the ratings and the rule, as sentences
 * @param warnings what is amiss before any outage
 */
record Simulation(Supplier<Simulator> simulators, String assumptions, List<String> warnings) {}
