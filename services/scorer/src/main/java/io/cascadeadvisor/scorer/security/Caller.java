package io.cascadeadvisor.scorer.security;

import java.util.Set;

/**
 * Whoever made a request.
 *
 * @param verified whether a token vouches for the name
 */
public record Caller(String name, Set<Role> roles, boolean verified) {
  /** Anyone on this machine, where the service listens on loopback and asks for no token. */
  public static final Caller LOCAL = new Caller("local operator", Set.of(Role.values()), false);

  public static final int MAX_NAME_CHARS = 100;

  public Caller {
    roles = Set.copyOf(roles);
  }
}
