package io.cascadeadvisor.harness.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.harness.Web;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** A client of the HTTP API that holds every answer to the OpenAPI document, made strict. */
public final class Api {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  private final URI address;
  private final JsonNode contract;
  private final List<String> headers;

  /** An answer that has passed. */
  public record Answer(int status, JsonNode json) {
    public String detail() {
      return json.path("detail").asText();
    }
  }

  public Api(URI address) {
    this(address, parse(new Web(address).get("/api/v1/openapi.json").body()), List.of());
    contract.at("/components/schemas").findParents("properties").forEach(Api::forbidOthers);
  }

  private Api(URI address, JsonNode contract, List<String> headers) {
    this.address = address;
    this.contract = contract;
    this.headers = headers;
  }

  public static String cascade(String id) {
    return "/api/v1/cascades/" + URLEncoder.encode(id, UTF_8).replace("+", "%20");
  }

  public static JsonNode parse(String json) {
    try {
      return Json.MAPPER.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public JsonNode contract() {
    return contract;
  }

  public Api with(String header, String value) {
    List<String> more = new ArrayList<>(headers);
    more.addAll(List.of(header, value));
    return new Api(address, contract, more);
  }

  public Api bearing(String token) {
    return with("Authorization", "Bearer " + token);
  }

  public Answer get(String path) {
    return send(request(path));
  }

  /** Asks until the answer passes a test. */
  public JsonNode until(String path, Predicate<JsonNode> wanted) {
    return await().atMost(AdvisorProcess.PATIENCE).until(() -> get(path).json(), wanted);
  }

  public Answer post(String path, String json) {
    return send(
        request(path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json)));
  }

  public HttpRequest.Builder request(String path) {
    HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path));
    return headers.isEmpty() ? request : request.headers(headers.toArray(String[]::new));
  }

  public Answer send(HttpRequest.Builder request) {
    HttpResponse<String> response = Web.send(request);
    String type =
        response.headers().firstValue("Content-Type").orElse("none").replaceAll(";.*", "");
    JsonNode schema;
    if (response.statusCode() >= 400) {
      assertThat(type).as(response.body()).isEqualTo("application/problem+json");
      assertThat(parse(response.body()).path("status").asInt()).isEqualTo(response.statusCode());
      schema = contract.at("/components/schemas/Problem");
    } else {
      schema =
          operation(response.request())
              .at("/responses/" + response.statusCode() + "/content")
              .path(type)
              .path("schema");
    }
    JsonNode json = parse(response.body());
    assertThat(faults(schema, json)).as(response.body()).isEmpty();
    return new Answer(response.statusCode(), json);
  }

  /** How a value departs from a schema of the document. */
  public List<String> faults(JsonNode schema, JsonNode value) {
    assertThat(schema.isObject()).as("the document describes %s", value).isTrue();
    ObjectNode whole = schema.<ObjectNode>deepCopy().set("components", contract.get("components"));
    return REGISTRY.getSchema(whole).validate(value).stream().map(Object::toString).toList();
  }

  private JsonNode operation(HttpRequest request) {
    return contract.get("paths").properties().stream()
        .filter(path -> request.uri().getRawPath().matches(path.getKey().replace("{id}", "[^/]+")))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow()
        .path(request.method().toLowerCase(Locale.ROOT));
  }

  private static void forbidOthers(JsonNode schema) {
    ((ObjectNode) schema).put("additionalProperties", false);
  }
}
