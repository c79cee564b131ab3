package io.cascadeadvisor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cascadeadvisor.cli.bench.BenchCommand;
import io.cascadeadvisor.cli.forward.ForwardCommand;
import io.cascadeadvisor.cli.grid.GridCommand;
import io.cascadeadvisor.cli.history.CascadesCommand;
import io.cascadeadvisor.cli.history.ReportCommand;
import io.cascadeadvisor.cli.live.DemoCommand;
import io.cascadeadvisor.cli.live.ReplayCommand;
import io.cascadeadvisor.cli.live.ScadaCommand;
import io.cascadeadvisor.cli.live.ServeCommand;
import io.cascadeadvisor.cli.live.WatchCommand;
import io.cascadeadvisor.cli.model.BacktestCommand;
import io.cascadeadvisor.cli.model.CriticalCommand;
import io.cascadeadvisor.cli.model.PredictCommand;
import io.cascadeadvisor.cli.model.SampleCommand;
import io.cascadeadvisor.cli.model.SizesCommand;
import io.cascadeadvisor.cli.model.TrainCommand;
import io.cascadeadvisor.cli.support.Failure;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.Durations;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.internal.SettingException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code advisor} command. It exits 0 on success, 2 for bad input or usage, and 1 otherwise.
 */
@Command(
    name = "advisor",
    description = "Forecasts how transmission line outages cascade. It never operates equipment.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpAutoWidth = true,
    versionProvider = Advisor.Version.class)
public final class Advisor {
  private static final List<Class<?>> COMMANDS =
      List.of(
          // Run the pipeline.
          DemoCommand.class,
          ServeCommand.class,
          ReplayCommand.class,
          WatchCommand.class,
          ScadaCommand.class,
          ForwardCommand.class,
          BenchCommand.class,
          // Study history.
          CascadesCommand.class,
          ReportCommand.class,
          // Train and judge models.
          TrainCommand.class,
          PredictCommand.class,
          CriticalCommand.class,
          SampleCommand.class,
          BacktestCommand.class,
          SizesCommand.class,
          // Study a grid case.
          GridCommand.class,
          CommandLine.HelpCommand.class);

  private Advisor() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    int status = ExitCode.SOFTWARE;
    PrintWriter err = writer(FileDescriptor.err);
    try {
      status = run(writer(FileDescriptor.out), err, args);
    } catch (Throwable e) {
      e.printStackTrace(err);
      err.flush();
    }
    // Kafka and Netty leave threads behind that would keep the JVM alive after a failed start.
    System.exit(status);
  }

  /** Runs a command and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return commandLine(args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .registerConverter(Duration.class, Advisor::duration)
          .setParameterExceptionHandler((e, given) -> explainUsage(e))
          .setExecutionExceptionHandler((e, command, parsed) -> explainFailure(e, err))
          .execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading every command's options is slow, so it has only the one that is named, if one is. */
  static CommandLine commandLine(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command != CommandLine.HelpCommand.class)
            .filter(
                command ->
                    args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine advisor = new CommandLine(new Advisor());
    (named.isEmpty() ? COMMANDS : named).forEach(advisor::addSubcommand);
    return advisor;
  }

  private static Duration duration(String text) {
    try {
      return Durations.parse(text);
    } catch (InputException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static int explainUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("advisor: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int explainFailure(Exception e, PrintWriter err) {
    if (e instanceof InputException || e instanceof Failure) {
      String message =
          e instanceof SettingException fault ? fault.message(name -> "--" + name) : e.getMessage();
      ("advisor: " + message).lines().map(Terminal::printable).forEach(err::println);
      return e instanceof Failure ? ExitCode.SOFTWARE : ExitCode.USAGE;
    }
    err.println(
        "advisor: an internal fault stopped the command. Please report it with this trace.");
    e.printStackTrace(err);
    return ExitCode.SOFTWARE;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Advisor.class.getPackage().getImplementationVersion();
      return new String[] {"Cascade Advisor " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
