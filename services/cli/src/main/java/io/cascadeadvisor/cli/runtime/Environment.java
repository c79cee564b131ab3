package io.cascadeadvisor.cli.runtime;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Takes an option that is not given, such as --data-dir, from a variable: ADVISOR_DATA_DIR. */
public final class Environment implements IDefaultValueProvider {
  public static final String HELP =
      "%nAn option may also come from the environment: ADVISOR_KAFKA_CONFIG for --kafka-config.";

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    String name = option.longestName().substring("--".length());
    String value = System.getenv("ADVISOR_" + name.replace('-', '_').toUpperCase(Locale.ROOT));
    // Kubernetes sets ADVISOR_PORT to tcp://... in every pod near a Service named advisor.
    return value == null || value.isBlank() || value.startsWith("tcp://") ? null : value;
  }
}
