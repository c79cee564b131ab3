package io.cascadeadvisor.cli.model;

import io.cascadeadvisor.cli.page.Sheet;
import io.cascadeadvisor.cli.support.GroupingOptions;
import io.cascadeadvisor.cli.support.Inputs;
import io.cascadeadvisor.cli.support.LogOptions;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.size.CascadeModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code advisor sizes}. */
@Command(
    name = "sizes",
    description =
        "Gives the CASCADE model's cascade sizes, fitted or as given, and what a change of loading would do.")
public final class SizesCommand implements Runnable {
  @Parameters(
      arity = "0..*",
      paramLabel = "INPUT",
      description = "Outage logs or cascade files to fit.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--components", paramLabel = "N", description = "n (default: the input's lines).")
  private @Nullable Integer components;

  @Option(
      names = "--disturbance",
      paramLabel = "D",
      description = "Without INPUT: the first disturbance.")
  private @Nullable Double disturbance;

  @Option(
      names = "--transfer",
      paramLabel = "P",
      description = "Without INPUT: the load that each failure adds.")
  private @Nullable Double transfer;

  @Option(
      names = "--loads",
      split = ",",
      paramLabel = "MIN,MAX,FAIL",
      hideParamSyntax = true,
      description = "The loads that D and P are in units of (default: 0,1,1).")
  private List<Double> loads = List.of(0.0, 1.0, 1.0);

  @Option(
      names = "--cut-max-load",
      paramLabel = "K",
      description = "What if the highest load fell by this share of the range?")
  private double cut;

  @Option(
      names = "--raise-load",
      paramLabel = "L",
      description = "What if the average load rose by this share of the range?")
  private double raise;

  @Option(names = "--json", description = "Print the whole distributions as JSON.")
  private boolean json;

  @Mixin private GroupingOptions grouping;
  @Mixin private LogOptions logs;
  @Mixin private Terminal terminal;

  private record Case(
      CascadeModel model, double meanSize, List<Double> chances, List<Double> limit) {
    static Case of(CascadeModel model) {
      List<Double> chances = Arrays.stream(model.distribution()).boxed().toList();
      return new Case(
          model,
          IntStream.rangeClosed(0, model.n()).mapToDouble(size -> size * chances.get(size)).sum(),
          chances,
          IntStream.rangeClosed(0, model.n()).mapToObj(model::limitChance).toList());
    }

    String atLeast(int size) {
      return "%.3g".formatted(chances.stream().skip(size).mapToDouble(chance -> chance).sum());
    }
  }

  private record Result(Case base, @Nullable Case whatIf) {}

  @Override
  public void run() {
    CascadeModel model = files.isEmpty() ? given() : fitted();
    CascadeModel changed = model.withAverageLoadRaised(raise).withMaximumLoadCut(cut);
    Case base = Case.of(model);
    Case whatIf = changed.equals(model) ? null : Case.of(changed);
    if (json) {
      terminal.out().println(Json.text(new Result(base, whatIf)));
      return;
    }
    List<Case> cases = whatIf == null ? List.of(base) : List.of(base, whatIf);
    Sheet sheet =
        whatIf == null
            ? new Sheet("For each disturbance", "as is")
            : new Sheet("For each disturbance", "as is", "what if");
    BiConsumer<String, Function<Case, String>> row =
        (label, cell) ->
            sheet.row(
                Stream.concat(Stream.of(label), cases.stream().map(cell)).toArray(String[]::new));
    row.accept("components n", each -> String.valueOf(each.model().n()));
    row.accept("disturbance d", each -> "%.4g".formatted(each.model().d()));
    row.accept("transfer p", each -> "%.4g".formatted(each.model().p()));
    row.accept("mean failures", each -> "%.4g".formatted(each.meanSize()));
    IntStream.concat(
            IntStream.of(1, 2, 5, 10, 20, 50, 100, 500).filter(size -> size < model.n()),
            IntStream.of(model.n()))
        .forEach(size -> row.accept("chance of " + size + " or more", each -> each.atLeast(size)));
    sheet.text().forEach(terminal.out()::println);
  }

  private CascadeModel given() {
    if (components == null || disturbance == null || transfer == null || loads.size() != 3) {
      throw new InputException(
          "Give a log to fit, or --components, --disturbance and --transfer, and if you like --loads MIN,MAX,FAIL.");
    }
    return CascadeModel.normalised(
        components, loads.get(0), loads.get(1), loads.get(2), disturbance, transfer);
  }

  private CascadeModel fitted() {
    if (disturbance != null || transfer != null) {
      throw new InputException(
          "--disturbance and --transfer are fitted to the input. Give one or the other.");
    }
    GroupingRule rule = grouping.rule();
    Training training = Training.ofRows(Inputs.read(files, logs, terminal).rows(rule), rule);
    CascadeModel model =
        CascadeModel.fit(
            components == null ? training.lines().size() : components,
            training.rows().stream().map(CascadeRow::size).toList());
    if (model.n() * model.d() < 1.01 * CascadeModel.LEAST_FIRST_FAILURES) {
      terminal.warn(
          "The sizes show only that d is small, so it is set to the fit's floor. Trust the ratios of the chances more than their level.");
    }
    return model;
  }
}
