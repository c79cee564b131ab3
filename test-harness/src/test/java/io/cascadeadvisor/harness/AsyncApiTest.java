package io.cascadeadvisor.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.messages.FeedStatus;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;

/** Holds the AsyncAPI document to the topics and headers that the code has. */
class AsyncApiTest {
  private static final Path SCHEMAS = Schemas.ROOT.resolve("schemas");

  @Test
  void everyTopicHasItsChannelItsSchemaAndItsHeaders() throws IOException {
    JsonNode document = Json.MAPPER.readTree(SCHEMAS.resolve("asyncapi.json").toFile());
    Namespace namespace = new Namespace("ns");
    assertThat(document.get("channels")).hasSameSizeAs(Topic.values());

    for (Topic topic : Topic.values()) {
      String name = namespace.topic(topic).substring("ns.".length());
      JsonNode channel = document.at("/channels/" + name);
      JsonNode message = follow(document, channel.at("/messages/" + topic.subject()));
      assertThat(channel.get("address").asText()).isEqualTo("{namespace}." + name);
      assertThat(message.get("name").asText()).isEqualTo(Namespace.type(topic));
      assertThat(message.at("/payload/$ref").asText())
          .isEqualTo("./" + topic.subject() + ".schema.json");
      String action = topic == Topic.OUTAGES ? "receive" : "send";
      assertThat(follow(document, document.at("/operations/" + action + "-" + name + "/channel")))
          .isSameAs(channel);
      if (topic != Topic.OUTAGES) {
        Header[] sent =
            namespace
                .headers(topic, new FeedStatus(1, "grid", null, Instant.EPOCH, false))
                .toArray();
        assertThat(follow(document, message.get("headers")).get("required"))
            .map(JsonNode::asText)
            .containsExactlyElementsOf(Stream.of(sent).map(Header::key).toList());
      }
    }
  }

  private static JsonNode follow(JsonNode document, JsonNode reference) {
    return document.requiredAt(reference.required("$ref").asText().substring(1));
  }
}
