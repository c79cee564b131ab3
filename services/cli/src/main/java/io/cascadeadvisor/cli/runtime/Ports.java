package io.cascadeadvisor.cli.runtime;

import io.cascadeadvisor.core.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Tries ports before anything slow is started on them. */
public final class Ports {
  private static final int HIGHEST = 65_535;

  private Ports() {}

  /** The port if it is free, or any free one for 0. Otherwise it names the option to change. */
  public static int require(String host, int port, String option) {
    if (port < 0 || port > HIGHEST) {
      throw new InputException(option + " must be between 0 and " + HIGHEST + ".");
    }
    try {
      return bind(host, port);
    } catch (IOException e) {
      throw new InputException(
          "Cannot listen on %s:%d (%s). Stop whatever uses that port, or choose another with %s."
              .formatted(host, port, e.getMessage(), option),
          e);
    }
  }

  /** The port if it is free, and otherwise any that is. */
  public static int prefer(String host, int port) {
    try {
      return bind(host, port);
    } catch (IOException taken) {
      try {
        return bind(host, 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static int bind(String host, int port) throws IOException {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      return socket.getLocalPort();
    }
  }
}
