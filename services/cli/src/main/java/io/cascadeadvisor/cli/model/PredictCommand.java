package io.cascadeadvisor.cli.model;

import io.cascadeadvisor.cli.support.SeverityOptions;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.core.Situation;
import io.cascadeadvisor.models.Model;
import io.cascadeadvisor.models.training.ModelFile;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code advisor predict}. */
@Command(
    name = "predict",
    description = "Advises on each cascade in a file, after its last generation: a JSON line each.")
public final class PredictCommand implements Runnable {
  @Parameters(paramLabel = "CASCADE_FILE", description = "JSON Lines, one cascade a row.")
  private Path file;

  @Option(names = "--model", required = true, paramLabel = "MODEL", description = "From train.")
  private Path modelFile;

  @Option(
      names = "--top",
      paramLabel = "N",
      defaultValue = "10",
      description = "The most next outages and mitigations to list (default: ${DEFAULT-VALUE}).")
  private int top;

  @Mixin private SeverityOptions severity;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    if (top < 1) {
      throw new InputException("--top must be 1 or more.");
    }
    Model model = severity.apply(ModelFile.read(modelFile));
    CascadeFile.read(
        file, row -> terminal.out().println(Json.text(model.advise(Situation.of(row), top))));
  }
}
