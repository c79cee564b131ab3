package io.cascadeadvisor.scorer.api;

import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.models.Model;
import io.cascadeadvisor.models.ModelInfo;
import io.cascadeadvisor.models.SeverityThresholds;
import io.cascadeadvisor.models.training.TrainedModel;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.cascadeadvisor.scorer.security.Caller;
import io.cascadeadvisor.scorer.security.Role;
import io.cascadeadvisor.scorer.web.Guard;
import io.cascadeadvisor.scorer.web.Needs;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the service is working with. */
@Controller("/api/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class FactsApi {
  private final Pipeline pipeline;

  /** The models that serve. */
  record Models(List<ModelFacts> models) {}

  /**
   * A model that serves.
   *
   * @param grid its grid, or * for every grid that has no model of its own
   * @param digest as alerts give it in 'model'
   * @param lines how many it knows
   * @param thresholds the expected final sizes from which an alert is a warning, and critical
   * @param warnings what training found amiss
   * @param written when its file was written
   * @param refused whether the file has since been replaced by one that cannot serve
   */
  record ModelFacts(
      String grid,
      String digest,
      ModelInfo training,
      int lines,
      @Nullable SeverityThresholds thresholds,
      List<String> warnings,
      Instant written,
      boolean refused) {}

  FactsApi(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /**
   * Describe the models.
   *
   * @return one for each grid that has its own
   */
  @Get("/model")
  @Needs(Role.READ)
  Models models() {
    return new Models(pipeline.models().slots().stream().map(FactsApi::facts).toList());
  }

  /**
   * Get a grid's lines and buses.
   *
   * @param grid the grid
   * @return the network, which is empty for a grid of which nothing is known
   */
  @Get("/network")
  @Needs(Role.READ)
  NetworkMap network(@QueryValue(defaultValue = Event.DEFAULT_GRID) String grid) {
    return NetworkMap.of(pipeline, grid);
  }

  /**
   * Say who is calling.
   *
   * @return the caller's name and roles
   */
  @Get("/caller")
  @Needs(Role.READ)
  Caller caller(HttpRequest<?> request) {
    return Guard.callerOf(request);
  }

  private static ModelFacts facts(ModelShelf.Slot slot) {
    Model model = slot.model();
    TrainedModel trained = model instanceof TrainedModel each ? each : null;
    return new ModelFacts(
        slot.grid(),
        model.digest(),
        model.info(),
        model.lines().size(),
        trained == null ? null : trained.thresholds(),
        trained == null ? List.of() : trained.warnings(),
        slot.written(),
        slot.refused());
  }
}
