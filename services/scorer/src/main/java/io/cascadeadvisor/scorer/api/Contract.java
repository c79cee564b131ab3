package io.cascadeadvisor.scorer.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.scorer.security.Role;
import io.cascadeadvisor.scorer.web.Needs;
import io.cascadeadvisor.scorer.web.Problem;
import io.micronaut.web.router.Router;
import io.micronaut.web.router.UriRouteInfo;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The OpenAPI document. The build generates it from the controllers, and this completes it with
 * what the generator cannot see: each route's role, the errors, the published schema of an event,
 * and how {@link Json} writes enums and nulls.
 */
final class Contract {
  private static final String SCHEMAS = "#/components/schemas/";

  private final ObjectNode document = resource("/META-INF/swagger/openapi.json");
  private final ObjectNode schemas = document.withObject("/components/schemas");
  private final Set<Class<?>> described = new HashSet<>();

  private Contract() {}

  static ObjectNode of(Router router) {
    Contract contract = new Contract();
    router.uriRoutes().forEach(contract::complete);
    contract.addEvents();
    contract.addProblem();
    ObjectNode document = contract.document.put("openapi", "3.1.0");
    document
        .withObject("/components/securitySchemes/token")
        .put("type", "http")
        .put("scheme", "bearer");
    document.findParents("nullable").forEach(schema -> ((ObjectNode) schema).remove("nullable"));
    return document;
  }

  private void complete(UriRouteInfo<?, ?> route) {
    JsonNode found =
        document
            .path("paths")
            .path(route.getUriMatchTemplate().toString())
            .path(route.getHttpMethodName().toLowerCase(Locale.ROOT));
    if (!(found instanceof ObjectNode operation)) {
      return;
    }
    ArrayNode security = operation.putArray("security");
    route
        .getAnnotationMetadata()
        .enumValue(Needs.class, Role.class)
        .ifPresent(role -> security.addObject().putArray("token").add(role.label()));
    for (JsonNode parameter : operation.path("parameters")) {
      ((ObjectNode) parameter).put("required", parameter.path("in").asText().equals("path"));
    }
    operation
        .withObject("/responses/default")
        .put("description", "An error")
        .putObject("content")
        .putObject(Problem.MEDIA_TYPE)
        .putObject("schema")
        .put("$ref", SCHEMAS + "Problem");
    describe(route.getReturnType().getType());
  }

  private void addProblem() {
    ObjectNode schema = schemas.putObject("Problem").put("type", "object");
    schema.put("description", "An error as in RFC 9457. Its detail names the cause and the cure.");
    for (RecordComponent field : Problem.class.getRecordComponents()) {
      String type = field.getType() == int.class ? "integer" : "string";
      schema.withObjectProperty("properties").putObject(field.getName()).put("type", type);
    }
    describe(Problem.class);
  }

  private void addEvents() {
    ObjectNode event = resource("/outage.schema.json").without("$schema");
    for (JsonNode link : event.findParents("$ref")) {
      ((ObjectNode) link).put("$ref", link.path("$ref").asText().replace("#", SCHEMAS + "Event"));
    }
    schemas.set("Event", event);
    ObjectNode body =
        document.withObject("/paths/~1api~1v1~1outages/post/requestBody/content/application~1json");
    ArrayNode forms = body.putObject("schema").putArray("oneOf");
    forms.addObject().put("$ref", SCHEMAS + "Event");
    ObjectNode list = forms.addObject().put("type", "array").put("maxItems", OutagesApi.MAX_EVENTS);
    list.putObject("items").put("$ref", SCHEMAS + "Event");
  }

  /** Java 17 hides from the generator which components of another module's record may be null. */
  private void describe(Type type) {
    if (type instanceof ParameterizedType generic) {
      Stream.of(generic.getActualTypeArguments()).forEach(this::describe);
    }
    if (!(type instanceof Class<?> kind)
        || !described.add(kind)
        || !(schemas.path(nameOf(kind)) instanceof ObjectNode schema)) {
      return;
    }
    if (kind.isEnum()) {
      schema.set("enum", Json.MAPPER.valueToTree(kind.getEnumConstants()));
    } else if (kind.isRecord()) {
      ArrayNode required = schema.putArray("required");
      for (RecordComponent component : kind.getRecordComponents()) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
          required.add(renamed == null ? component.getName() : renamed.value());
        }
        describe(component.getGenericType());
      }
    }
  }

  private static String nameOf(Class<?> kind) {
    return kind.getName().substring(kind.getName().lastIndexOf('.') + 1).replace('$', '.');
  }

  private static ObjectNode resource(String name) {
    try (InputStream in = Objects.requireNonNull(Contract.class.getResourceAsStream(name), name)) {
      return (ObjectNode) Json.MAPPER.readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
