package io.cascadeadvisor.messages.kafka;

import java.util.Locale;

/** The public topics. Each is named {@code NAMESPACE.name}. */
public enum Topic {
  OUTAGES("outage"),
  CASCADES("cascade"),
  ALERTS("alert"),
  MITIGATIONS("mitigations"),
  REJECTED("rejection"),
  FEEDS("feed"),
  OPERATING_POINTS("operating-point"),
  ACKNOWLEDGEMENTS("acknowledgement");

  private final String subject;

  Topic(String subject) {
    this.subject = subject;
  }

  /** What one record is. It names the record's CloudEvents type and its schema. */
  public String subject() {
    return subject;
  }

  String suffix() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
