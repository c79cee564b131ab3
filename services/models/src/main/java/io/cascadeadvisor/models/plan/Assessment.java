package io.cascadeadvisor.models.plan;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the power flow says of a grid with some lines out. The fields are described in
 * schemas/mitigations.schema.json.
 *
 * @param summary one sentence for an operator
 * @param overloads the worst first
 * @param withoutAction null where the flow could not be solved
 * @param caveats why this deserves less trust than usual, a sentence each
 */
public record Assessment(
    String summary,
    @JsonProperty("case") String caseName,
    Basis operatingPoint,
    List<Overload> overloads,
    @Nullable Course withoutAction,
    Shedding shedding,
    List<String> caveats) {
  /**
   * The operating point that was used.
   *
   * @param source "state-estimator" or "case"
   * @param ageSeconds at the cascade's latest event; negative for a point that came after it
   */
  public record Basis(
      String source, @Nullable Instant time, @Nullable Long ageSeconds, String summary) {}

  /**
   * A branch over its rating.
   *
   * @param loading its flow over its rating
   */
  public record Overload(String line, int branch, double flowMw, double ratingMw, double loading) {}

  /** How the simulated cascade goes on. */
  public record Course(int outages, double lostMw) {}

  /** What the search for load to shed came to. */
  public enum Shedding {
    PLANNED,
    NOT_NEEDED,
    /** A plan exists, and would drop at least as much load as the cascade. */
    NO_GAIN,
    NO_PLAN,
    SOLVER_FAILED;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
