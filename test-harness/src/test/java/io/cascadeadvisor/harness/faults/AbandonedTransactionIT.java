package io.cascadeadvisor.harness.faults;

import static io.cascadeadvisor.core.Outages.minute;
import static io.cascadeadvisor.harness.Examples.outage;
import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.harness.Examples;
import io.cascadeadvisor.harness.Rig;
import io.cascadeadvisor.harness.SharedBroker;
import io.cascadeadvisor.messages.Alert;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The open transactions here have a timeout that no broker reaches while the test runs. */
class AbandonedTransactionIT {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void aDeadGroupersIsAbortedAndAnotherProgramsIsLeftAlone() throws Exception {
    rig.serve(ModelShelf.of(Examples.model()), Clock.systemUTC());
    String others = rig.namespace().grouperGroup() + "-export";
    leaveOpen(others, Topic.ACKNOWLEDGEMENTS);
    leaveOpen(rig.namespace().grouperGroup() + "-" + UUID.randomUUID() + "-1", Topic.CASCADES);

    rig.send(outage("1", "A", minute(0)));

    assertThat(rig.tap(Topic.ALERTS, Alert.class).first(alert -> true).trigger()).isEqualTo("1");
    Admin admin = rig.own(SharedBroker.cluster().admin());
    assertThat(admin.describeTransactions(List.of(others)).description(others).get().state())
        .isEqualTo(TransactionState.ONGOING);
  }

  private void leaveOpen(String id, Topic topic) throws Exception {
    Producer<String, byte[]> producer =
        SharedBroker.cluster()
            .producer(
                Map.of(
                    ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                    id,
                    ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                    (int) Duration.ofMinutes(15).toMillis()));
    producer.initTransactions();
    producer.beginTransaction();
    producer.send(new ProducerRecord<>(rig.namespace().topic(topic), new byte[1])).get();
    producer.close(Duration.ZERO);
  }
}
