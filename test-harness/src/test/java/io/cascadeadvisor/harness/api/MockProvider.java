package io.cascadeadvisor.harness.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.scorer.security.OidcProvider;
import io.cascadeadvisor.scorer.security.OidcSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** An OIDC provider on loopback, which signs anyone in as "night desk", with PKCE. */
public final class MockProvider implements AutoCloseable {
  public static final String AUDIENCE = "cascade-advisor";
  private static final String CLIENT = "console";

  public final AtomicInteger renewals = new AtomicInteger();
  volatile RSAKey key = newKey();
  volatile boolean down;

  private final HttpServer server;
  private volatile Map<String, String> authorization = Map.of();

  public MockProvider() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext(
        "/.well-known/openid-configuration",
        exchange ->
            answer(
                exchange,
                200,
                Map.of(
                    "issuer", issuer(),
                    "jwks_uri", issuer() + "/keys",
                    "authorization_endpoint", issuer() + "/authorize",
                    "token_endpoint", issuer() + "/token")));
    server.createContext(
        "/keys", exchange -> answer(exchange, 200, new JWKSet(key).toJSONObject(true)));
    server.createContext("/authorize", this::authorize);
    server.createContext("/token", this::redeem);
    server.start();
  }

  static RSAKey newKey() {
    try {
      return new RSAKeyGenerator(2048).keyIDFromThumbprint(true).generate();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  String issuer() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** The service's side of this provider. */
  public OidcProvider client() {
    return new OidcProvider(
        new OidcSettings(
            issuer(), AUDIENCE, "realm_access.roles", "advisor-", CLIENT, OidcSettings.SCOPE));
  }

  JWTClaimsSet.Builder claims(String... roles) {
    return new JWTClaimsSet.Builder()
        .issuer(issuer())
        .audience(AUDIENCE)
        .subject("7f3a")
        .claim("preferred_username", "night desk")
        .claim("exp", Instant.now().plusSeconds(600).getEpochSecond())
        .claim("realm_access", Map.of("roles", List.of(roles)));
  }

  String sign(JWTClaimsSet.Builder claims) {
    return sign(claims, key);
  }

  /** Signs with any key, under the name of the provider's own. */
  String sign(JWTClaimsSet.Builder claims, RSAKey signer) {
    try {
      SignedJWT jwt =
          new SignedJWT(
              new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(),
              claims.build());
      jwt.sign(new RSASSASigner(signer));
      return jwt.serialize();
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
  }

  private void authorize(HttpExchange exchange) throws IOException {
    authorization = form(exchange.getRequestURI().getRawQuery());
    exchange
        .getResponseHeaders()
        .add(
            "Location",
            authorization.get("redirect_uri")
                + "?code=granted&state="
                + authorization.get("state"));
    answer(exchange, 302, Map.of());
  }

  /** The first token is about to expire, so that the console has to renew it. */
  private void redeem(HttpExchange exchange) throws IOException {
    Map<String, String> grant = form(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    boolean renewal = "again".equals(grant.get("refresh_token"));
    boolean proven =
        "granted".equals(grant.get("code"))
            && challenge(grant.get("code_verifier")).equals(authorization.get("code_challenge"))
            && grant.get("redirect_uri").equals(authorization.get("redirect_uri"));
    exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
    if (!CLIENT.equals(grant.get("client_id")) || !(renewal || proven)) {
      answer(exchange, 400, Map.of("error", "invalid_grant"));
      return;
    }
    renewals.addAndGet(renewal ? 1 : 0);
    String token = sign(claims("advisor-read", "advisor-acknowledge"));
    answer(
        exchange,
        200,
        Map.of("access_token", token, "refresh_token", "again", "expires_in", renewal ? 600 : 5));
  }

  private static String challenge(String verifier) {
    try {
      return Base64URL.encode(MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(UTF_8)))
          .toString();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Map<String, String> form(String encoded) {
    Map<String, String> fields = new HashMap<>();
    for (String pair : encoded.split("&", -1)) {
      String[] sides = pair.split("=", 2);
      fields.put(sides[0], URLDecoder.decode(sides[1], UTF_8));
    }
    return fields;
  }

  private void answer(HttpExchange exchange, int status, Object json) throws IOException {
    try (exchange) {
      byte[] body = Json.bytes(json);
      exchange.getResponseHeaders().add("Content-Type", "application/json");
      exchange.sendResponseHeaders(down ? 503 : status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
