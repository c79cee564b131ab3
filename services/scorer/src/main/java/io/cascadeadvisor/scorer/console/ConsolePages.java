package io.cascadeadvisor.scorer.console;

import io.cascadeadvisor.scorer.security.OidcProvider;
import io.cascadeadvisor.scorer.web.HttpSettings;
import io.cascadeadvisor.scorer.web.Open;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import io.swagger.v3.oas.annotations.Hidden;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The console's files, which hold no data, and what it needs to sign an operator in. */
@Controller
@Hidden
@ExecuteOn(TaskExecutors.BLOCKING)
final class ConsolePages {
  private static final Pattern FILE = Pattern.compile("[a-z-]+\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  /** Nothing from elsewhere, nothing inline, and no way to turn a name into markup. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none';"
          + " form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script';"
          + " connect-src 'self'";

  private final @Nullable OidcProvider provider;

  /** The console's client at the provider. All of it is absent where there is none to use. */
  record SignIn(
      @Nullable String clientId,
      @Nullable String scope,
      OidcProvider.@Nullable Endpoints endpoints) {}

  ConsolePages(HttpSettings settings) {
    provider = settings.authenticator().provider();
  }

  @Get(produces = MediaType.ALL)
  @Open
  HttpResponse<byte[]> page() throws IOException {
    OidcProvider.Endpoints endpoints = signIn().endpoints();
    URI tokens = endpoints == null ? null : URI.create(endpoints.token());
    return resource("index.html", MediaType.TEXT_HTML)
        .header(
            "Content-Security-Policy",
            tokens == null
                ? POLICY
                : POLICY + " " + tokens.getScheme() + "://" + tokens.getRawAuthority());
  }

  @Get(value = "/console/{name}", produces = MediaType.ALL)
  @Open
  HttpResponse<byte[]> file(String name) throws IOException {
    Matcher file = FILE.matcher(name);
    if (!file.matches()) {
      throw noSuchFile();
    }
    return resource(name, TYPES.getOrDefault(file.group(1), MediaType.TEXT_PLAIN));
  }

  @Get("/sign-in")
  @Open
  SignIn signIn() {
    return provider == null || provider.settings().clientId() == null
        ? new SignIn(null, null, null)
        : new SignIn(
            provider.settings().clientId(), provider.settings().scope(), provider.endpoints());
  }

  private static MutableHttpResponse<byte[]> resource(String name, String type) throws IOException {
    try (InputStream in = ConsolePages.class.getResourceAsStream(name)) {
      if (in == null) {
        throw noSuchFile();
      }
      return HttpResponse.ok(in.readAllBytes()).contentType(type + ";charset=utf-8");
    }
  }

  private static HttpStatusException noSuchFile() {
    return new HttpStatusException(HttpStatus.NOT_FOUND, "The console has no such file.");
  }
}
