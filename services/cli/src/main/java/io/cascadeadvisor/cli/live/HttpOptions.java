package io.cascadeadvisor.cli.live;

import io.cascadeadvisor.cli.runtime.Ports;
import io.cascadeadvisor.scorer.web.HttpSettings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for the web server. */
final class HttpOptions {
  private static final int DEFAULT_PORT = 8080;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The HTTP port; 0 takes any that is free (default: " + DEFAULT_PORT + ").")
  private @Nullable Integer port;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen. Any but loopback needs authentication (default: 127.0.0.1).")
  private String host = HttpSettings.LOOPBACK;

  @Option(
      names = "--feed-timeout",
      paramLabel = "DURATION",
      description = "The console calls a feed silent after this long unheard (default: 2m).")
  private Duration feedTimeout = HttpSettings.FEED_TIMEOUT;

  @Mixin private SecurityOptions security;

  /**
   * The settings, once the port has been found free.
   *
   * @param offersData false where only health and metrics are served
   */
  HttpSettings settings(boolean offersData) {
    return settings(port == null ? DEFAULT_PORT : port, offersData);
  }

  private HttpSettings settings(int wanted, boolean offersData) {
    HttpSettings settings = security.settings(host, wanted, feedTimeout);
    if (offersData) {
      settings.requireAuthenticationOffLoopback();
    }
    Ports.require(host, wanted, "--port");
    return settings;
  }

  /** The same, except that with no port given any will do, the default first if preferred. */
  HttpSettings settingsOnAnyPort(boolean preferDefault) {
    if (port != null) {
      return settings(true);
    }
    HttpSettings anyPort = settings(0, true);
    return preferDefault ? settings(Ports.prefer(host, DEFAULT_PORT), true) : anyPort;
  }
}
