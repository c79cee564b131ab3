package io.cascadeadvisor.scorer.security;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a caller may do. No role implies another. */
public enum Role {
  READ,
  ACKNOWLEDGE,
  PUBLISH;

  /** As tokens and messages spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Optional<Role> named(String label) {
    return Stream.of(values()).filter(role -> role.label().equalsIgnoreCase(label)).findFirst();
  }
}
