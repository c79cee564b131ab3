package io.cascadeadvisor.harness;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.training.Method;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import io.cascadeadvisor.models.training.Trainer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Small models and events for tests of the pipeline. */
public final class Examples {
  private Examples() {}

  /** An influence graph over the lines A to D. */
  public static TrainedModel model() {
    return model("A | B C | D", "A B | C", "A", "C | D | B | D", "B");
  }

  /** An influence graph of cascades written as "A B | C". */
  public static TrainedModel model(String... cascades) {
    return model(Stream.of(cascades).map(Examples::row).toList());
  }

  /** An influence graph of cascades. */
  public static TrainedModel model(List<CascadeRow> rows) {
    return Trainer.train(
        Method.INFLUENCE_GRAPH, Training.ofRows(rows, GroupingRule.STANDARD), Progress.NONE);
  }

  /** Writes {@link #model()} into a folder. */
  public static Path modelFile(Path folder) {
    Path file = folder.resolve("example.model");
    ModelFile.write(model(), file);
    return file;
  }

  /** The least that a producer can send. */
  public static String outage(String id, String line, Instant time) {
    return "{\"id\":\"%s\",\"line\":\"%s\",\"time\":\"%s\"}".formatted(id, line, time);
  }

  private static CascadeRow row(String sketch) {
    return CascadeRow.of(
        Stream.of(sketch.split(" \\| ")).map(names -> List.of(names.split(" "))).toList());
  }
}
