package io.cascadeadvisor.harness.pipeline;

import static io.cascadeadvisor.core.Outages.minute;
import static io.cascadeadvisor.harness.Examples.outage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cascadeadvisor.grouper.internal.GrouperWatch;
import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.harness.Examples;
import io.cascadeadvisor.harness.Rig;
import io.cascadeadvisor.harness.SharedBroker;
import io.cascadeadvisor.messages.Alert;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.messages.kafka.Worker;
import io.cascadeadvisor.messages.kafka.Workers;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WarmUpIT {
  @AutoClose private final Rig rig = new Rig();

  @Test
  void itLeavesNoTraceInAPublicTopicAMetricOrTheFirstAlert() {
    SimpleMeterRegistry meters = new SimpleMeterRegistry();
    Workers workers = rig.own(new Workers());
    rig.pipeline(Pipeline.Role.ALL, ModelShelf.of(Examples.model()), Clock.systemUTC())
        .start(workers, meters, /* warm= */ true);
    await().atMost(AdvisorProcess.PATIENCE).until(workers::health, Worker.Health.READY::equals);

    TopicAdmin topics = rig.own(new TopicAdmin(SharedBroker.cluster()));
    assertThat(topics.ends(GrouperWatch.repartitionTopic(rig.namespace())).values())
        .singleElement()
        .matches(end -> end > 100, "the warm-up's records, sent before it was ready");
    assertThat(Topic.values())
        .allSatisfy(
            topic ->
                assertThat(topics.ends(rig.namespace().topic(topic)).values()).containsOnly(0L));
    assertThat(meters.getMeters())
        .hasAtLeastOneElementOfType(Counter.class)
        .noneMatch(meter -> meter instanceof Counter counter && counter.count() > 0)
        .noneMatch(meter -> meter instanceof Timer timer && timer.count() > 0);

    rig.send(outage("1", "A", minute(0)));
    assertThat(rig.tap(Topic.ALERTS, Alert.class).first(alert -> true).id())
        .isEqualTo("default-1-1");
  }
}
