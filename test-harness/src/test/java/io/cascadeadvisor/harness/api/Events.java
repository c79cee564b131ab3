package io.cascadeadvisor.harness.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.cascadeadvisor.harness.AdvisorProcess;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** A reader of server-sent events. The service's heartbeat keeps its reads from hanging. */
final class Events implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final HttpResponse<InputStream> response;
  private final BufferedReader lines;
  private final long deadline = System.nanoTime() + AdvisorProcess.PATIENCE.toNanos();

  record Event(String name, String id, JsonNode data) {}

  Events(HttpRequest.Builder request) {
    response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream()).join();
    lines = new BufferedReader(new InputStreamReader(response.body(), StandardCharsets.UTF_8));
  }

  int status() {
    return response.statusCode();
  }

  /** The next event of a name, or null if the service hangs up first. */
  Event next(String name) {
    Map<String, String> fields = new HashMap<>();
    try {
      for (String line; (line = lines.readLine()) != null; ) {
        if (System.nanoTime() - deadline > 0) {
          throw new AssertionError("There was no event " + name);
        }
        if (!line.isEmpty()) {
          fields.put(
              line.substring(0, line.indexOf(':')), line.substring(line.indexOf(':') + 1).strip());
        } else if (name.equals(fields.get("event"))) {
          return new Event(name, fields.get("id"), Api.parse(fields.get("data")));
        } else {
          fields.clear();
        }
      }
      return null;
    } catch (IOException hungUp) {
      return null;
    }
  }

  String nextAlertId() {
    return next("alert").data().get("id").asText();
  }

  @Override
  public void close() {
    try {
      response.body().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
