package io.cascadeadvisor.harness.benchmark;

import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.models.Model;
import io.cascadeadvisor.models.Moment;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.training.Method;
import io.cascadeadvisor.models.training.Trainer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Times the hazard method beside the influence graph, on made-up logs of several sizes. */
public final class ForecastBenchmark {
  private static final int FIVE_YEARS = 2_725;

  private ForecastBenchmark() {}

  public static void main(String[] args) {
    measure(600, FIVE_YEARS);
    System.out.println("  lines  outages   train s  advice ms  (influence graph)  ratio");
    for (int[] size :
        new int[][] {{600, FIVE_YEARS}, {600, 10 * FIVE_YEARS}, {20_000, FIVE_YEARS}}) {
      System.out.println(measure(size[0], size[1]));
    }
  }

  private static String measure(int lines, int outages) {
    Training training = Training.ofLog(log(lines, outages), GroupingRule.STANDARD);
    long start = System.nanoTime();
    Model hazard = Trainer.train(Method.HAZARD, training, Progress.NONE);
    double seconds = (System.nanoTime() - start) / 1e9;
    double ms = adviceMs(hazard, training);
    double baseline =
        adviceMs(Trainer.train(Method.INFLUENCE_GRAPH, training, Progress.NONE), training);
    return String.format(
        Locale.ROOT,
        "%7d %8d %9.2f %10.3f %18.3f %6.1f",
        training.lines().size(),
        outages,
        seconds,
        ms,
        baseline,
        ms / baseline);
  }

  private static double adviceMs(Model model, Training training) {
    List<Moment> moments = training.moments().subList(0, 2_000);
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 3; round++) {
      long start = System.nanoTime();
      moments.forEach(moment -> model.advise(moment.situation(), 25));
      best = Math.min(best, (System.nanoTime() - start) / 1e6 / moments.size());
    }
    return best;
  }

  /** A square lattice. Planned outages name every line, and cascades wander among neighbours. */
  private static List<Outage> log(int lineCount, int outages) {
    int side = (int) Math.sqrt(lineCount / 2.0);
    List<Outage> log = new ArrayList<>();
    Instant time = Instant.EPOCH;
    for (int line = 0; line < lineCount; line++) {
      List<String> ends = List.of("B" + line / 2, "B" + (line / 2 + (line % 2 == 0 ? 1 : side)));
      Line made =
          new Line(String.join("-", ends), ends, 230.0, 5.0 + line % 40, List.of("D" + line / 50));
      log.add(new Outage("p" + line, Event.DEFAULT_GRID, made, time, Outage.Kind.PLANNED, time));
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int id = 0, line = 0; id < outages; id++) {
      boolean follows = random.nextInt(3) == 0;
      line =
          follows
              ? Math.floorMod(line + random.nextInt(-4, 5), lineCount)
              : random.nextInt(lineCount);
      time = time.plusSeconds(60L * (follows ? random.nextInt(20) : 60 + random.nextInt(2_800)));
      log.add(
          Outage.automatic(String.valueOf(id), log.get(line).line(), time)
              .withRestored(time.plusSeconds(60L * random.nextInt(90))));
    }
    return log;
  }
}
