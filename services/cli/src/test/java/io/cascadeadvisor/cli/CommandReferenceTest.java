package io.cascadeadvisor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Generates docs/commands.md from the commands, and fails when the page is out of date. */
class CommandReferenceTest {
  private static final Path PAGE = Path.of(System.getProperty("advisor.root"), "docs/commands.md");

  private static final String INTRODUCTION =
      """
      # Commands

      Every command takes `--help`. It exits 0 on success, 2 for bad input or usage, and 1 otherwise.
      Results go to standard output, and everything else to standard error.

      This page is generated from the code. To write it again:
      `mvn test -pl services/cli -am -Dtest=CommandReferenceTest -Dadvisor.rewrite=true`.

      """;

  @Test
  void thePageListsEveryCommandAndFlag() throws IOException {
    String page = page(commands(Advisor.commandLine()).toList());
    if (Boolean.getBoolean("advisor.rewrite")) {
      Files.writeString(PAGE, page);
    }

    assertThat(PAGE).as("run this test with -Dadvisor.rewrite=true").hasContent(page);
  }

  private static Stream<CommandSpec> commands(CommandLine parent) {
    return parent.getSubcommands().values().stream()
        .filter(command -> !command.getCommandSpec().helpCommand())
        .flatMap(
            command ->
                command.getSubcommands().isEmpty()
                    ? Stream.of(command.getCommandSpec())
                    : commands(command));
  }

  private static String page(List<CommandSpec> commands) {
    StringBuilder page = new StringBuilder(INTRODUCTION + "| command | does |\n| --- | --- |\n");
    for (CommandSpec command : commands) {
      page.append(
          "| [%s](#%s) | %s |\n"
              .formatted(
                  command.qualifiedName().substring("advisor ".length()),
                  command.qualifiedName("-"),
                  text(command.usageMessage().description()[0])));
    }
    for (CommandSpec command : commands) {
      page.append("\n## ").append(command.qualifiedName()).append("\n\n");
      String about =
          text(command.usageMessage().description()) + " " + text(command.usageMessage().footer());
      page.append(about.strip()).append("\n\n| argument | meaning |\n| --- | --- |\n");
      command.positionalParameters().forEach(argument -> page.append(row(argument)));
      command.options().stream()
          .filter(option -> !option.usageHelp() && !option.versionHelp() && !option.hidden())
          .forEach(option -> page.append(row(option)));
    }
    return page.toString();
  }

  private static String row(ArgSpec argument) {
    String form =
        argument instanceof OptionSpec option
            ? String.join(", ", option.names())
                + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
            : argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
    return "| `%s` | %s%s |\n"
        .formatted(
            form.replace("|", "\\|"),
            text(argument.description()),
            argument.isOption() && argument.required() ? " Required." : "");
  }

  private static String text(String... lines) {
    return String.join(" ", lines)
        .replace("%n", " ")
        .replace("%%", "%")
        .replaceAll("\\s+", " ")
        .replaceAll("([|<*])", "\\\\$1")
        .strip();
  }
}
