package io.cascadeadvisor.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Outlet;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.Worker;
import io.cascadeadvisor.scorer.Service;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.cascadeadvisor.scorer.web.HttpSettings;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A namespace of its own on the {@link SharedBroker}, and real services in this process. */
public final class Rig implements AutoCloseable {
  private final Namespace namespace = SharedBroker.namespace(1);
  private final Deque<AutoCloseable> owned = new ArrayDeque<>();
  private final Outlet outlet = own(new Outlet(SharedBroker.cluster()));

  public Namespace namespace() {
    return namespace;
  }

  public Pipeline pipeline(Pipeline.Role role, ModelShelf models, Clock clock) {
    return pipeline(
        role,
        models,
        GrouperSettings.temporary(
            grid -> GroupingRule.STANDARD, own(Folder.temporary()).path(), clock));
  }

  public Pipeline pipeline(Pipeline.Role role, ModelShelf models, GrouperSettings grouping) {
    return new Pipeline(SharedBroker.cluster(), namespace, role, grouping, models, 10);
  }

  /** Starts a grouper and a scorer on a free port, and waits until they are ready. */
  public Service serve(ModelShelf models, Clock clock) {
    return serve(
        pipeline(Pipeline.Role.ALL, models, clock), new HttpSettings(HttpSettings.LOOPBACK, 0));
  }

  public Service serve(Pipeline pipeline, HttpSettings http) {
    Service service = own(Service.start(pipeline, http));
    await()
        .atMost(AdvisorProcess.PATIENCE)
        .until(service::health, health -> health.state() == Worker.State.READY);
    return service;
  }

  /** Sends events without a key. */
  public void send(String... events) {
    sendTo(Topic.OUTAGES, events);
  }

  public void sendTo(Topic topic, String... values) {
    for (String value : values) {
      outlet.send(new ProducerRecord<>(namespace.topic(topic), value.getBytes(UTF_8)));
    }
    outlet.flush();
  }

  public <T extends Message> Tap<T> tap(Topic topic, Class<T> type) {
    return own(new Tap<>(SharedBroker.cluster(), namespace, topic, type));
  }

  public <T extends AutoCloseable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  @Override
  public void close() throws Exception {
    while (!owned.isEmpty()) {
      owned.pop().close();
    }
  }
}
