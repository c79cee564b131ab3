import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints each alert at least once. Its arguments are HOST:PORT, and if you like the topic. */
public final class Subscriber {
  public static void main(String[] args) throws Exception {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", args[0],
            "group.id", "example-subscriber",
            "auto.offset.reset", "earliest",
            "enable.auto.commit", false,
            "isolation.level", "read_committed");
    ObjectMapper json = new ObjectMapper();
    try (var consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      consumer.subscribe(List.of(args.length > 1 ? args[1] : "advisor.alerts"));
      while (true) {
        for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofSeconds(1))) {
          JsonNode alert = json.readTree(record.value());
          System.out.println(alert.get("severity").asText() + ": " + alert.get("summary").asText());
        }
        consumer.commitSync(); // Only after the alerts have been dealt with.
      }
    }
  }
}
