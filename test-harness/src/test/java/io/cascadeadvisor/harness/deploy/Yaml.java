package io.cascadeadvisor.harness.deploy;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads YAML, and so JSON too. A repeated key is an error. */
final class Yaml {
  static final Path CHECKOUT = Path.of(System.getProperty("advisor.root"));
  static final Path FIXTURES = CHECKOUT.resolve("test-harness/src/test/resources/deploy");

  private static final YAMLMapper MAPPER =
      YAMLMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private Yaml() {}

  static List<JsonNode> documents(String text) {
    try {
      return MAPPER
          .readerFor(JsonNode.class)
          .<JsonNode>readValues(MAPPER.createParser(text))
          .readAll()
          .stream()
          .filter(JsonNode::isObject)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ObjectNode parse(String text) {
    return (ObjectNode) documents(text).get(0);
  }

  static ObjectNode read(Path file) {
    try {
      return parse(Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lays one tree over another, as Helm does with values. */
  static ObjectNode merge(ObjectNode under, ObjectNode over) {
    ObjectNode merged = under.deepCopy();
    for (var field : over.properties()) {
      merged.set(
          field.getKey(),
          field.getValue() instanceof ObjectNode top
                  && under.get(field.getKey()) instanceof ObjectNode bottom
              ? merge(bottom, top)
              : field.getValue());
    }
    return merged;
  }
}
