package io.cascadeadvisor.cli.live;

import static java.util.Objects.requireNonNullElse;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.scorer.security.Authenticator;
import io.cascadeadvisor.scorer.security.OidcProvider;
import io.cascadeadvisor.scorer.security.OidcSettings;
import io.cascadeadvisor.scorer.security.StaticTokens;
import io.cascadeadvisor.scorer.web.HttpSettings;
import io.cascadeadvisor.scorer.web.Tls;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say who may use the web server, and how they reach it. */
final class SecurityOptions {
  private static final String CONFIG = "--security-config";

  @Spec private CommandSpec spec;

  @Option(
      names = "--tokens-file",
      paramLabel = "FILE",
      description = "Static tokens, a line each: NAME ROLES TOKEN. Changes are picked up.")
  private @Nullable Path tokensFile;

  @Option(
      names = "--tokens",
      paramLabel = "LIST",
      description = "The same lines, with semicolons between. Other users can see a command line.")
  private @Nullable String tokens;

  @Option(
      names = "--oidc-issuer",
      paramLabel = "URL",
      description = "Accept JWTs from this OpenID Connect provider.")
  private @Nullable String issuer;

  @Option(
      names = "--oidc-audience",
      paramLabel = "NAME",
      description = "The audience that a JWT must name.")
  private @Nullable String audience;

  @Option(
      names = "--oidc-roles-claim",
      paramLabel = "CLAIM",
      description = "The claim with the roles, such as realm_access.roles (default: roles).")
  private @Nullable String rolesClaim;

  @Option(
      names = "--oidc-role-prefix",
      paramLabel = "TEXT",
      description = "What the provider puts before read, acknowledge and publish.")
  private @Nullable String rolePrefix;

  @Option(
      names = "--oidc-client-id",
      paramLabel = "ID",
      description = "The public client through which the console signs operators in.")
  private @Nullable String clientId;

  @Option(
      names = "--oidc-scope",
      paramLabel = "SCOPES",
      description = "What the console asks the provider for (default: openid profile).")
  private @Nullable String scope;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this certificate chain, in PEM. A renewal is picked up.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM.")
  private @Nullable Path key;

  @Option(names = "--private-metrics", description = "Ask for the read role at /prometheus too.")
  private @Nullable Boolean privateMetrics;

  @Option(
      names = CONFIG,
      paramLabel = "FILE",
      description = "Any of the token, OIDC and TLS options as properties: oidc-issuer=URL.")
  private @Nullable Path config;

  HttpSettings settings(String host, int port, Duration feedTimeout) {
    if (config != null) {
      fillFrom(config);
    }
    Authenticator authenticator = new Authenticator(staticTokens(), provider());
    boolean guardMetrics = Boolean.TRUE.equals(privateMetrics);
    if (guardMetrics && !authenticator.asksForToken()) {
      throw new InputException("--private-metrics needs --tokens-file or --oidc-issuer.");
    }
    return new HttpSettings(host, port, authenticator, tls(), guardMetrics, feedTimeout);
  }

  private @Nullable StaticTokens staticTokens() {
    if (tokensFile == null) {
      return tokens == null ? null : StaticTokens.of(tokens);
    }
    if (tokens != null) {
      throw new InputException("Give --tokens or --tokens-file, not both.");
    }
    return StaticTokens.following(tokensFile, Clock.systemUTC());
  }

  private @Nullable OidcProvider provider() {
    if (Stream.of(issuer, audience, rolesClaim, rolePrefix, clientId, scope)
        .allMatch(setting -> setting == null)) {
      return null;
    }
    if (issuer == null || audience == null || audience.isBlank()) {
      throw new InputException("OIDC needs both --oidc-issuer URL and --oidc-audience NAME.");
    }
    return new OidcProvider(
        new OidcSettings(
            issuer,
            audience,
            requireNonNullElse(rolesClaim, OidcSettings.ROLES_CLAIM),
            requireNonNullElse(rolePrefix, ""),
            clientId,
            requireNonNullElse(scope, OidcSettings.SCOPE)));
  }

  private @Nullable Tls tls() {
    if ((certificate == null) != (key == null)) {
      throw new InputException("TLS needs both --tls-cert FILE and --tls-key FILE.");
    }
    return certificate == null || key == null ? null : new Tls(certificate, key);
  }

  /** Sets what no flag or variable has set. The file may hold secrets, so it is never quoted. */
  private void fillFrom(Path file) {
    InputFile input = InputFile.open(file);
    Properties properties = new Properties();
    try (Reader text = input.text()) {
      properties.load(text);
    } catch (IOException | IllegalArgumentException e) {
      throw input.fault("not properties. Write one setting a line, and double each backslash.");
    }
    for (String name : properties.stringPropertyNames()) {
      OptionSpec option = spec.optionsMap().get("--" + name);
      if (option == null || option.longestName().equals(CONFIG)) {
        throw input.fault(
            "a setting is unknown. Name the token, OIDC and TLS options without their dashes, such as oidc-issuer=URL.");
      }
      String value = properties.getProperty(name).strip();
      if (option.getValue() == null && !value.isEmpty()) {
        option.setValue(convert(option, value, file));
      }
    }
  }

  private static Object convert(OptionSpec option, String value, Path file) {
    if (option.type() == Path.class) {
      return file.resolveSibling(value);
    }
    if (option.type() != Boolean.class) {
      return value;
    }
    if (!value.matches("(?i)true|false")) {
      throw new InputException(file + ": set " + option.longestName() + " to true or false.");
    }
    return Boolean.valueOf(value);
  }
}
