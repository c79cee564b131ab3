package io.cascadeadvisor.scorer.board;

import io.cascadeadvisor.messages.Acknowledgement;
import io.cascadeadvisor.models.Severity;
import org.jspecify.annotations.Nullable;

/**
 * How a cascade stands with the control room.
 *
 * @param peak the highest severity that it has had
 * @param acknowledgement the one in force, if any
 * @param lapsed the one that a rise in severity has ended, if none has taken its place
 */
public record Standing(
    Severity peak, @Nullable Acknowledgement acknowledgement, @Nullable Acknowledgement lapsed) {

  /** The second test catches a rise that came before the alerts that this replica has read. */
  static Standing of(Posted latest, @Nullable Acknowledgement given) {
    boolean lapsed =
        given != null
            && (latest.hasRisenSince(given.revision())
                || (latest.headline().revision() > given.revision()
                    && latest.headline().severity().compareTo(given.severity()) > 0));
    return new Standing(latest.peak(), lapsed ? null : given, lapsed ? given : null);
  }
}
