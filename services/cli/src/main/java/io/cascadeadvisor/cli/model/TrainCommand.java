package io.cascadeadvisor.cli.model;

import io.cascadeadvisor.cli.support.GroupingOptions;
import io.cascadeadvisor.cli.support.Inputs;
import io.cascadeadvisor.cli.support.LogOptions;
import io.cascadeadvisor.cli.support.SeverityOptions;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.AtomicFile;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.models.ModelInfo;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.training.Method;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import io.cascadeadvisor.models.training.Trainer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code advisor train}. */
@Command(name = "train", description = "Trains a model on outage logs or on cascade files.")
public final class TrainCommand implements Runnable {
  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Outage logs, or cascade files.")
  private List<Path> files;

  @Option(names = "--out", required = true, paramLabel = "MODEL", description = "File to write.")
  private Path out;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      completionCandidates = MethodLabels.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: the one that suits the input).")
  private @Nullable String method;

  @Mixin private SeverityOptions severity;
  @Mixin private GroupingOptions grouping;
  @Mixin private LogOptions logs;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Method chosen = method == null ? null : Method.named(method);
    AtomicFile.checkWritable(out, files);
    Training training = read();
    TrainedModel model =
        severity.apply(
            Trainer.train(
                chosen == null ? Method.defaultFor(training) : chosen,
                training,
                terminal.progress()));
    ModelFile.write(model, out);
    ModelInfo info = model.info();
    terminal.note(
        "Trained %s on %,d cascades, with %,d outages of %,d lines%s."
            .formatted(
                info.method(),
                info.cascades(),
                info.outages(),
                model.catalogue().trips().stream().filter(trips -> trips > 0).count(),
                info.from() == null ? "" : ", from " + info.from() + " to " + info.to()));
    model.warnings().forEach(terminal::warn);
    model.forecaster().caveats().forEach(terminal::warn);
    terminal.note(
        "Alerts are warnings from an expected final size of %.2f outages, and critical from %.2f."
            .formatted(model.thresholds().warning(), model.thresholds().critical()));
    terminal.note("Wrote %s (model %s).".formatted(out, model.digest()));
  }

  private Training read() {
    GroupingRule rule = grouping.rule();
    Inputs inputs = Inputs.read(files, logs, terminal);
    return inputs.hasCascadeFiles()
        ? Training.ofRows(inputs.rows(rule), rule)
        : Training.ofLog(inputs.logged(), rule);
  }

  static final class MethodLabels implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Method.values()).map(Method::label).iterator();
    }
  }
}
