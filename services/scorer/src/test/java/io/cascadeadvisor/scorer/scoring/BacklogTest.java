package io.cascadeadvisor.scorer.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Outages;
import io.cascadeadvisor.core.Situation;
import io.cascadeadvisor.core.tracking.Revision;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.messages.Feed;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BacklogTest {
  @Property(seed = "50", tries = 200)
  void onlyAnOvertakenLiveOpenRevisionIsSkippedAndOnlyInABacklog(
      @ForAll long seed, @ForAll @IntRange(max = 120) int count) {
    SplittableRandom random = new SplittableRandom(seed);
    List<CascadeUpdate> updates =
        IntStream.range(0, count)
            .mapToObj(
                revision ->
                    update(
                        random.nextInt(6),
                        revision,
                        random.nextInt(5) == 0 ? Revision.Status.CLOSED : Revision.Status.OPEN))
            .toList();

    BitSet skipped = Backlog.overtaken(updates);

    for (int place = 0; place < count; place++) {
      CascadeUpdate update = updates.get(place);
      boolean overtaken =
          updates.stream()
              .skip(place + 1L)
              .anyMatch(
                  later ->
                      later.cascade().equals(update.cascade())
                          && later.status() == Revision.Status.OPEN);
      assertThat(skipped.get(place))
          .isEqualTo(
              count >= Backlog.THRESHOLD
                  && overtaken
                  && update.replay() == null
                  && update.status() == Revision.Status.OPEN);
    }
  }

  private static CascadeUpdate update(int cascade, int revision, Revision.Status status) {
    List<Outage> outages = List.of(Outages.trip("A", 0));
    return CascadeUpdate.of(
        new Feed("grid", cascade == 0 ? "drill" : null),
        new Revision("c" + cascade, revision, status, null, null, outages),
        new Situation(
            new Cascade(List.of(outages)),
            Outages.NOON,
            new Situation.Context(List.of(), List.of(), false)));
  }
}
