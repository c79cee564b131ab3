package io.cascadeadvisor.harness.api;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.harness.Examples;
import io.cascadeadvisor.harness.Rig;
import io.cascadeadvisor.models.SeverityThresholds;
import io.cascadeadvisor.scorer.Service;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.cascadeadvisor.scorer.security.Authenticator;
import io.cascadeadvisor.scorer.web.HttpSettings;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Services and events for tests of the API and the console. */
public final class Scenery {
  public static final Instant NOON = Instant.parse("2024-06-01T12:00:00Z");
  public static final String ALDER = "Alder-Birch 230kV line";
  public static final String BIRCH = "Birch-Cedar 230kV line";
  public static final String CEDAR = "Cedar-Dogwood 230kV line";

  /** Under this model one outage is for information, two a warning and three critical. */
  public static final ModelShelf MODELS =
      ModelShelf.of(
          Examples.model(
                  List.of(
                      CascadeRow.of(List.of(List.of(ALDER), List.of(BIRCH))),
                      CascadeRow.of(List.of(List.of(ALDER))),
                      CascadeRow.of(List.of(List.of(ALDER))),
                      CascadeRow.of(List.of(List.of(CEDAR)))))
              .withThresholds(new SeverityThresholds(2, 3)));

  private Scenery() {}

  public static Service serve(
      Rig rig, Pipeline.Role role, Clock clock, int port, Authenticator authenticator) {
    return rig.serve(
        rig.pipeline(role, MODELS, clock),
        new HttpSettings(
            HttpSettings.LOOPBACK, port, authenticator, null, false, HttpSettings.FEED_TIMEOUT));
  }

  public static Service serve(Rig rig, Pipeline.Role role, Clock clock) {
    return serve(rig, role, clock, 0, Authenticator.NONE);
  }

  public static String outage(String grid, String id, String line, int minute) {
    return Json.text(Map.of("grid", grid, "id", id, "line", line, "time", at(minute)));
  }

  public static String heartbeat(String grid, int minute) {
    return Json.text(Map.of("type", "heartbeat", "grid", grid, "time", at(minute)));
  }

  public static Instant at(int minute) {
    return NOON.plus(Duration.ofMinutes(minute));
  }
}
