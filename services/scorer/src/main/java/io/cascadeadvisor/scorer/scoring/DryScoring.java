package io.cascadeadvisor.scorer.scoring;

import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.tracking.GridTracker;
import io.cascadeadvisor.core.tracking.Revision;
import io.cascadeadvisor.core.tracking.internal.Delivery;
import io.cascadeadvisor.messages.Alert;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.messages.Feed;
import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.models.Model;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The scorer's work on alerts that are then thrown away, for a rehearsal. */
record DryScoring(Namespace namespace, ModelShelf models, int top) {
  List<Line> lines() {
    return models.slots().stream().flatMap(slot -> slot.model().lines().stream()).toList();
  }

  void run(List<Event> events) {
    Feed feed = new Feed(events.get(0).grid(), null);
    GridTracker tracker = new GridTracker(GroupingRule.STANDARD, Duration.ZERO);
    Delivery delivery = new Delivery(Instant.now(), null, true, false);
    for (Event event : events) {
      for (Revision revision : tracker.accept(Envelope.live(event), delivery).revisions()) {
        byte[] sent = Json.bytes(CascadeUpdate.of(feed, revision, tracker.situation(revision)));
        CascadeUpdate update = Message.read(sent, CascadeUpdate.class);
        models.slots().forEach(slot -> score(update, slot.model()));
      }
    }
  }

  private void score(CascadeUpdate update, Model model) {
    Scored scored = AlertDraft.of(update, model, top).finish(top);
    namespace.record(Topic.MITIGATIONS, scored.mitigations());
    // The console's board reads each alert back.
    Message.read(namespace.record(Topic.ALERTS, scored.alert()).value(), Alert.class);
  }
}
