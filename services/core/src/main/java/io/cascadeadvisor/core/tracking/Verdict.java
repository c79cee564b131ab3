package io.cascadeadvisor.core.tracking;

/** What a tracker made of an event. Only an accepted one changes anything. */
public enum Verdict {
  ACCEPTED,
  REPEATED,
  LATE
}
