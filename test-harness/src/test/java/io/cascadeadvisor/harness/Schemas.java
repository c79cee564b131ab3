package io.cascadeadvisor.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.messages.kafka.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The published schemas, made strict: here a field that they do not describe is a fault too. */
public final class Schemas {
  public static final Path ROOT = Path.of(System.getProperty("advisor.root"));

  private static final String BASE = "https://schemas.invalid/";
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          registry ->
              registry
                  .schemas(strictSchemas())
                  .schemaRegistryConfig(
                      SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

  private Schemas() {}

  /** How a message of the topic departs from its schema. */
  public static List<String> faults(Topic topic, String json) {
    return REGISTRY
        .getSchema(SchemaLocation.of(BASE + fileName(topic)))
        .validate(json, InputFormat.JSON)
        .stream()
        .map(Object::toString)
        .toList();
  }

  private static String fileName(Topic topic) {
    return topic.subject() + ".schema.json";
  }

  private static Map<String, String> strictSchemas() {
    Map<String, String> schemas = new HashMap<>();
    for (Topic topic : Topic.values()) {
      try {
        JsonNode schema = Json.MAPPER.readTree(ROOT.resolve("schemas/" + fileName(topic)).toFile());
        close(schema);
        schemas.put(BASE + fileName(topic), schema.toString());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return schemas;
  }

  private static void close(JsonNode schema) {
    schema.forEach(Schemas::close);
    if (schema.path("type").asText().equals("object") && schema.has("properties")) {
      ((ObjectNode) schema).put("additionalProperties", false);
    }
  }
}
