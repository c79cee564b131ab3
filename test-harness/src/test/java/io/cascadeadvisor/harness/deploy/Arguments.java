package io.cascadeadvisor.harness.deploy;

import static io.cascadeadvisor.cli.Run.advisor;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** Holds a container's arguments to the command line, without starting anything. */
final class Arguments {
  private Arguments() {}

  static void requireKnown(List<String> args) {
    String help = advisor(args.get(0), "--help").out();
    assertThat(help).startsWith("Usage: advisor " + args.get(0));
    args.stream()
        .filter(arg -> arg.startsWith("--"))
        .forEach(arg -> assertThat(help).containsPattern(arg.split("=", 2)[0] + "[= \\]]"));
  }
}
