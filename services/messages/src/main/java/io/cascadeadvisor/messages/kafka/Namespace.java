package io.cascadeadvisor.messages.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.messages.Message;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** The prefix of one pipeline's topics and consumer groups, so that several can share a cluster. */
public record Namespace(String name) {
  private static final Pattern LEGAL = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

  public Namespace {
    if (!LEGAL.matcher(name).matches()) {
      throw new InputException(
          "'"
              + name
              + "' cannot be a namespace. Use up to 100 letters, digits, dots, hyphens and underscores.");
    }
  }

  public String topic(Topic topic) {
    return name + "." + topic.suffix();
  }

  /** The grouper's application id, which also prefixes its internal topics. */
  public String grouperGroup() {
    return name + ".grouper";
  }

  public String scorerGroup() {
    return name + ".scorer";
  }

  /** The message as a record of the topic. */
  public ProducerRecord<String, byte[]> record(Topic topic, Message message) {
    return new ProducerRecord<>(
        topic(topic), null, message.key(), Json.bytes(message), headers(topic, message));
  }

  /** The headers that make the record a CloudEvent in binary mode. */
  public Headers headers(Topic topic, Message message) {
    return new RecordHeaders()
        .add("ce_specversion", "1.0".getBytes(UTF_8))
        .add("ce_id", message.id().getBytes(UTF_8))
        .add("ce_source", source(topic).getBytes(UTF_8))
        .add("ce_type", type(topic).getBytes(UTF_8))
        .add("ce_time", message.time().toString().getBytes(UTF_8))
        .add("content-type", "application/json".getBytes(UTF_8));
  }

  /** The CloudEvents source of a topic's records, within which their ids are unique. */
  public String source(Topic topic) {
    return "/cascade-advisor/" + topic(topic);
  }

  /** The CloudEvents type of a topic's records. */
  public static String type(Topic topic) {
    return "io.cascadeadvisor." + topic.subject() + ".v" + Message.VERSION;
  }
}
