package io.cascadeadvisor.core.tracking;

import io.cascadeadvisor.core.Outage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One change to a tracked cascade.
 *
 * @param cascade the id of the outage that the cascade is named after: the first to be reported
 * @param number counts from 1
 * @param trigger the id of the event that changed the cascade; null where time alone closed it
 * @param mergedInto the cascade that took this one's outages
 * @param outages the cascade's outages, in order; for a merged cascade, those that it had
 */
public record Revision(
    String cascade,
    int number,
    Status status,
    @Nullable String trigger,
    @Nullable String mergedInto,
    List<Outage> outages) {

  /**
   * Where a cascade stands. A late event can reopen a closed one; a merged one is gone for good.
   */
  public enum Status {
    OPEN,
    CLOSED,
    MERGED
  }
}
