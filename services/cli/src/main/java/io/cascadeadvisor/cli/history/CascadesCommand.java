package io.cascadeadvisor.cli.history;

import static java.util.stream.Collectors.joining;

import io.cascadeadvisor.cli.support.GroupingOptions;
import io.cascadeadvisor.cli.support.LogOptions;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Outage;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code advisor cascades}. */
@Command(name = "cascades", description = "Groups an outage log into cascades and generations.")
public final class CascadesCommand implements Runnable {
  /** Ties go by name, so that a log prints the same with its ids and without. */
  private static final Comparator<Outage> PRINTED =
      Comparator.comparing(Outage::time).thenComparing(outage -> outage.line().name());

  @Parameters(arity = "1..*", paramLabel = "LOG", description = "Outage logs, read as one.")
  private List<Path> files;

  @Option(names = "--json", description = "Write a cascade file: JSON Lines, one cascade a row.")
  private boolean json;

  @Mixin private GroupingOptions grouping;
  @Mixin private LogOptions logs;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    GroupingRule rule = grouping.rule();
    List<Cascade> cascades = rule.group(logs.read(files, terminal));
    for (Cascade cascade : cascades) {
      Cascade printed =
          new Cascade(
              cascade.generations().stream()
                  .map(generation -> generation.stream().sorted(PRINTED).toList())
                  .toList());
      terminal.out().println(json ? CascadeFile.format(printed.toRow()) : describe(printed));
    }
    terminal.out().flush();
    terminal.note(
        "Cascades: %,d, with %,d generations and %,d automatic outages."
            .formatted(
                cascades.size(),
                cascades.stream().mapToInt(cascade -> cascade.generations().size()).sum(),
                cascades.stream().mapToInt(Cascade::size).sum()));
    long cut = cascades.stream().filter(Cascade::isCut).count();
    if (cut > 0) {
      terminal.warn(
          "Cascades cut at %,d outages: %,d. Shorten --cascade-gap, or add a grid column."
              .formatted(GroupingRule.MAX_CASCADE_SIZE, cut));
    }
  }

  private static String describe(Cascade cascade) {
    String grid = cascade.first().grid();
    String generations =
        cascade.toRow().generations().stream()
            .map(names -> String.join(", ", names))
            .collect(joining(" | "));
    return Terminal.printable(
        cascade.start()
            + (grid.equals(Event.DEFAULT_GRID) ? "" : "  " + grid)
            + "  "
            + generations);
  }
}
