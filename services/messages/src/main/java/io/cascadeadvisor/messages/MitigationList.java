package io.cascadeadvisor.messages;

import io.cascadeadvisor.core.tracking.Revision;
import io.cascadeadvisor.models.Mitigation;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The full ranked list for one revision. It is empty once the cascade has closed or merged. */
public record MitigationList(
    int version,
    String id,
    String grid,
    @Nullable String replay,
    String cascade,
    int revision,
    Revision.Status status,
    Instant time,
    @Nullable String model,
    List<Mitigation> mitigations)
    implements Message {

  public static MitigationList of(Alert alert, List<Mitigation> mitigations) {
    return new MitigationList(
        VERSION,
        alert.id(),
        alert.grid(),
        alert.replay(),
        alert.cascade(),
        alert.revision(),
        alert.status(),
        alert.time(),
        alert.model(),
        mitigations);
  }

  @Override
  public String key() {
    return cascade;
  }
}
