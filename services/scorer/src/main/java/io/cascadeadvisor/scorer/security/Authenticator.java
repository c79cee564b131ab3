package io.cascadeadvisor.scorer.security;

import org.jspecify.annotations.Nullable;

/**
 * Turns bearer tokens into callers. With neither source of tokens, everyone is the local operator.
 */
public record Authenticator(@Nullable StaticTokens tokens, @Nullable OidcProvider provider) {
  public static final Authenticator NONE = new Authenticator(null, null);

  private static final String SCHEME = "Bearer ";

  /** A token that proves nothing. The message is safe to show, and never quotes the token. */
  public static final class Refused extends RuntimeException {
    Refused(String message) {
      super(message, null, false, false);
    }
  }

  /** A token that cannot be judged just now, through no fault of its bearer. */
  public static final class Unavailable extends RuntimeException {
    Unavailable(String message) {
      super(message, null, false, false);
    }
  }

  public boolean asksForToken() {
    return tokens != null || provider != null;
  }

  /**
   * Identifies a request's sender. It may wait for the OIDC provider.
   *
   * @param authorization the request's header of that name
   */
  public Caller identify(@Nullable String authorization) {
    if (!asksForToken()) {
      return Caller.LOCAL;
    }
    if (authorization == null
        || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      throw new Refused("Send a token in the header 'Authorization: Bearer TOKEN'.");
    }
    String token = authorization.substring(SCHEME.length()).strip();
    Caller holder = tokens == null ? null : tokens.holderOf(token);
    if (holder != null) {
      return holder;
    }
    if (provider == null) {
      throw new Refused("This token is not known. Ask the service's administrator for one.");
    }
    return provider.verify(token);
  }
}
