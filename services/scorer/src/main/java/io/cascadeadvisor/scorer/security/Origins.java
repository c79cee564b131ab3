package io.cascadeadvisor.scorer.security;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the console's requests from those that another site's page makes a browser send. */
public final class Origins {
  private static final Pattern LOOPBACK =
      Pattern.compile(
          "(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0(:0){6}:1)])(:\\d{1,5})?",
          Pattern.CASE_INSENSITIVE);

  private Origins() {}

  /**
   * Whether a host, with or without a port, can only be this machine. The name is never looked up,
   * because another site can make its own name resolve to loopback.
   */
  public static boolean isLoopback(@Nullable String host) {
    return host != null && LOOPBACK.matcher(host).matches();
  }

  /**
   * Judges by the headers {@code Sec-Fetch-Site}, {@code Origin} and {@code Host}, which no page
   * can forge. The first is preferred, because it holds behind a proxy that rewrites the last. A
   * request with neither of the first two comes from a program.
   */
  public static boolean isCrossSite(
      @Nullable String fetchSite, @Nullable String origin, @Nullable String host) {
    if (fetchSite != null) {
      return !fetchSite.equals("same-origin") && !fetchSite.equals("none");
    }
    return origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host);
  }
}
