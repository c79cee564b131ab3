package io.cascadeadvisor.scorer.pipeline;

import io.cascadeadvisor.core.internal.SettingException;
import io.cascadeadvisor.grouper.Grouper;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.messages.kafka.BrokerWatch;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Workers;
import io.cascadeadvisor.scorer.physics.CaseShelf;
import io.cascadeadvisor.scorer.physics.internal.GridMonitor;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.cascadeadvisor.scorer.scoring.ModelWatch;
import io.cascadeadvisor.scorer.scoring.Scored;
import io.cascadeadvisor.scorer.scoring.Scorer;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;

/**
 * One process's part in a namespace's pipeline.
 *
 * @param namespace its topics must exist
 * @param top the most next outages, and the most mitigations, in an alert
 */
public record Pipeline(
    Cluster cluster,
    Namespace namespace,
    Role role,
    GrouperSettings grouping,
    ModelShelf models,
    int top,
    CaseShelf cases) {

  /** Which stages a process runs. */
  public enum Role {
    ALL,
    GROUPER,
    SCORER;

    public boolean groups() {
      return this != SCORER;
    }

    public boolean scores() {
      return this != GROUPER;
    }
  }

  public Pipeline {
    requireTop(top);
  }

  /** A pipeline without physics. */
  public Pipeline(
      Cluster cluster,
      Namespace namespace,
      Role role,
      GrouperSettings grouping,
      ModelShelf models,
      int top) {
    this(cluster, namespace, role, grouping, models, top, CaseShelf.EMPTY);
  }

  public Pipeline with(CaseShelf shelf) {
    return new Pipeline(cluster, namespace, role, grouping, models, top, shelf);
  }

  /** Refuses a list length that no alert can have. */
  public static int requireTop(int top) {
    if (top < 1 || top > Scored.MAX_TOP) {
      throw new SettingException("{top} must be between 1 and %s.", Scored.MAX_TOP);
    }
    return top;
  }

  /** Starts the stages among the given workers, whose owner closes them even if this throws. */
  public void start(Workers workers, MeterRegistry registry) {
    start(workers, registry, false);
  }

  /**
   * The same, with a choice.
   *
   * @param warm whether the stages warm up before they report ready. That costs a few seconds, and
   *     makes the first outage as quick as the rest
   */
  public void start(Workers workers, MeterRegistry registry, boolean warm) {
    if (role.scores()) {
      Scorer scorer = new Scorer(cluster, namespace, models, cases, top, registry);
      if (warm) {
        scorer.warmUp();
      }
      workers.start(scorer);
      if (!cases.byGrid().isEmpty()) {
        workers.start(scorer.planner());
        workers.start(scorer.planner().pointReader(cluster));
        List<String> named =
            cases.byGrid().keySet().stream()
                .filter(grid -> !grid.equals(CaseShelf.ANY_GRID))
                .toList();
        workers.start(
            new GridMonitor(
                cluster, namespace, scorer.planner().physics(), named, grouping.clock()));
      }
    }
    if (role.groups()) {
      // A grouper by itself cannot know which grids its scorers have a case for.
      GrouperSettings settings =
          grouping.reassessing(grid -> !role.scores() || cases.of(grid) != null);
      Grouper grouper = new Grouper(cluster, namespace, settings, registry);
      if (warm) {
        grouper.warmUp();
      }
      workers.start(grouper);
    }
    workers.start(new ModelWatch(models, registry));
    workers.start(new BrokerWatch(cluster, namespace));
  }
}
