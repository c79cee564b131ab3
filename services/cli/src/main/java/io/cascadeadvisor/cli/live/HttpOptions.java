package io.cascadeadvisor.cli.live;

import io.cascadeadvisor.cli.runtime.Ports;
import io.cascadeadvisor.scorer.web.HttpSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the web server. */
final class HttpOptions {
  private static final int DEFAULT_PORT = 8080;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The HTTP port; 0 takes any that is free (default: " + DEFAULT_PORT + ").")
  private @Nullable Integer port;

  /** The settings, once the port has been found free. */
  HttpSettings settings() {
    int wanted = port == null ? DEFAULT_PORT : port;
    Ports.require(HttpSettings.LOOPBACK, wanted, "--port");
    return new HttpSettings(HttpSettings.LOOPBACK, wanted);
  }

  /** The same, except that with no port given any will do, the default first if preferred. */
  HttpSettings settingsOnAnyPort(boolean preferDefault) {
    if (port != null) {
      return settings();
    }
    return new HttpSettings(
        HttpSettings.LOOPBACK,
        preferDefault ? Ports.prefer(HttpSettings.LOOPBACK, DEFAULT_PORT) : 0);
  }
}
