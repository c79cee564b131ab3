package io.cascadeadvisor.cli.grid;

import picocli.CommandLine.Command;

/** {@code advisor grid}. */
@Command(
    name = "grid",
    description = "Studies a grid case: its flows, its cascades and its vulnerable places.",
    subcommands = {
      FlowCommand.class,
      SimulateCommand.class,
      VulnerabilityCommand.class,
      ShedCommand.class,
    })
public final class GridCommand {}
