package io.cascadeadvisor.grouper;

import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.EventJson;

/** What validation makes of a record of the outages topic. */
@SuppressWarnings("ArrayRecordComponent") // Passed between processors, and never compared.
sealed interface Checked {
  /** It is unusable, and this is its rejection. */
  record Refused(TopicValue rejection) implements Checked {}

  /** Its feed's state is in another task. It travels there as the bytes that were sent. */
  record Remote(byte[] sent) implements Checked {}

  /** Its feed's state is in this task. The bytes let a late one be rejected verbatim. */
  record Local(Envelope envelope, byte[] sent) implements Checked {
    static Local of(byte[] sent) {
      return new Local(EventJson.parse(sent), sent);
    }
  }
}
