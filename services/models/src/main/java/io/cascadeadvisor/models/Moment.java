package io.cascadeadvisor.models;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Situation;
import io.cascadeadvisor.core.tracking.Timeline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * An alert of the past, with what came after it. Training and backtests both learn of outcomes
 * here.
 *
 * @param situation all that the alert could know
 * @param cascade tells the moment's cascade from the others of its list
 * @param next the distinct lines of the next generation; empty if there was none
 * @param finalSize how many outages the cascade had in the end
 */
public record Moment(
    Kind kind, Situation situation, int cascade, List<String> next, int finalSize) {
  /** What caused the alert. */
  public enum Kind {
    /** An outage that more of its generation followed. */
    WITHIN_GENERATION,
    /** The last outage of a generation: the moment that forecasts are scored on. */
    GENERATION_END,
    /** A restoration after a generation's last outage. */
    RESTORATION
  }

  public boolean continues() {
    return !next.isEmpty();
  }

  /** The alerts of open cascades that the grouper would have made of a log, in order. */
  public static List<Moment> ofLog(Collection<Outage> log, GroupingRule rule) {
    record Key(String grid, String id) {}
    List<Cascade> cascades = rule.group(log);
    Map<Key, Integer> numbers = new HashMap<>();
    cascades.forEach(
        whole -> numbers.put(new Key(whole.first().grid(), whole.first().id()), numbers.size()));

    List<Moment> moments = new ArrayList<>();
    Timeline.alerts(
        log,
        rule,
        (trigger, situation) -> {
          Cascade sofar = situation.cascade();
          int number =
              Objects.requireNonNull(numbers.get(new Key(trigger.grid(), sofar.first().id())));
          Cascade whole = cascades.get(number);
          int generation = sofar.generations().size() - 1;
          boolean complete =
              whole.generations().get(generation).size() == sofar.lastGeneration().size();
          if (trigger instanceof Outage || complete) {
            Kind kind =
                !complete
                    ? Kind.WITHIN_GENERATION
                    : trigger instanceof Outage ? Kind.GENERATION_END : Kind.RESTORATION;
            List<String> next =
                generation + 1 == whole.generations().size()
                    ? List.of()
                    : names(whole.generations().get(generation + 1));
            moments.add(new Moment(kind, situation, number, next, whole.size()));
          }
        });
    return moments;
  }

  /** The end of each generation of each row. */
  public static List<Moment> ofRows(List<CascadeRow> rows) {
    List<Moment> moments = new ArrayList<>();
    for (int number = 0; number < rows.size(); number++) {
      Cascade whole = Situation.of(rows.get(number)).cascade();
      List<List<Outage>> generations = whole.generations();
      for (int done = 1; done <= generations.size(); done++) {
        Cascade sofar = new Cascade(generations.subList(0, done));
        moments.add(
            new Moment(
                Kind.GENERATION_END,
                new Situation(sofar, sofar.last().time(), null),
                number,
                done == generations.size() ? List.of() : names(generations.get(done)),
                whole.size()));
      }
    }
    return moments;
  }

  /** The distinct lines of some outages, in order. */
  public static List<String> names(List<Outage> outages) {
    return outages.stream().map(outage -> outage.line().name()).distinct().toList();
  }
}
