package io.cascadeadvisor.models.hazard;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.Outage;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/** The features that tell whether a cascade goes on, each with its prior weight. */
enum Omen {
  BASE(-2, 2, false),
  HAS_SPREAD(1, 1, false),
  GENERATIONS(0.5, 0.15, false),
  GENERATION_SIZE(0, 0.15, false),
  DISTINCT_LINES(0, 0.15, false),
  LINE_LEADS_ON(0.25, 0.15, false),
  LINE_REPEATS(0, 0.08, false),
  LAST_GAP(0, 0.08, true),
  GRID_LAST_HOURS(0.5, 0.15, true),
  GRID_TODAY(0.25, 0.15, true),
  GRID_THIS_WEEK(0, 0.08, true),
  LINE_TODAY(0, 0.15, true),
  DISTRICT_TODAY(0, 0.15, true),
  TIME_QUIET(-0.5, 0.15, true),
  SHARE_RECLOSED(0, 0.15, true),
  SUMMER(0, 0.05, true),
  SPRING(0, 0.05, true),
  DAYTIME(0, 0.05, true),
  MORNING(0, 0.05, true);

  static final List<Omen> ALL = List.of(values());

  final double prior;
  final double deviation;

  /** Whether it needs real times, which a cascade known only by names does not have. */
  final boolean needsContext;

  Omen(double prior, double deviation, boolean needsContext) {
    this.prior = prior;
    this.deviation = deviation;
    this.needsContext = needsContext;
  }

  /** Every omen of a scene. Without context, those that need it take the given usual values. */
  static float[] of(Scene scene, double[] usual) {
    float[] values = new float[ALL.size()];
    for (int i = 0; i < values.length; i++) {
      Omen omen = ALL.get(i);
      values[i] =
          (float)
              (omen.needsContext && scene.situation.context() == null ? usual[i] : omen.in(scene));
    }
    return values;
  }

  private double in(Scene scene) {
    Cascade cascade = scene.situation.cascade();
    int generations = cascade.generations().size();
    double year = 2 * Math.PI * scene.situation.time().getEpochSecond() / 31_556_952.0;
    double day = 2 * Math.PI * scene.situation.time().getEpochSecond() / 86_400.0;
    return switch (this) {
      case BASE -> 1;
      case HAS_SPREAD -> generations > 1 ? 1 : 0;
      case GENERATIONS -> Math.log(Math.max(1, generations - 1));
      case GENERATION_SIZE -> Math.log(scene.generation.length);
      case DISTINCT_LINES -> Math.log(scene.cascade.length);
      case LINE_LEADS_ON ->
          mean(scene, line -> scene.isKnown(line) ? scene.history.leadsOn[line] : 0);
      case LINE_REPEATS -> mean(scene, line -> scene.sign(Sign.REPEATS_IN_HISTORY, line));
      case LAST_GAP -> generations == 1 ? 0 : Math.log(Math.max(1, lastGapMinutes(cascade)) / 15);
      case GRID_LAST_HOURS -> activity(scene, 3);
      case GRID_TODAY -> activity(scene, 12);
      case GRID_THIS_WEEK -> activity(scene, 72);
      case LINE_TODAY -> mean(scene, line -> scene.sign(Sign.TRIPPED_TODAY, line));
      case DISTRICT_TODAY -> districtActivity(scene);
      case TIME_QUIET -> Math.log1p(60 * scene.hoursSince(cascade.last().time()) / 5);
      case SHARE_RECLOSED -> mean(scene, line -> scene.sign(Sign.RECLOSED, line));
      case SUMMER -> -Math.cos(year);
      case SPRING -> Math.sin(year);
      case DAYTIME -> -Math.cos(day);
      case MORNING -> Math.sin(day);
    };
  }

  private static double lastGapMinutes(Cascade cascade) {
    Outage before = cascade.generations().get(cascade.generations().size() - 2).get(0);
    return Duration.between(before.time(), cascade.last().time()).toSeconds() / 60.0;
  }

  private static double mean(Scene scene, IntToDoubleFunction ofLine) {
    return Arrays.stream(scene.generation).mapToDouble(ofLine).average().orElseThrow();
  }

  private static double activity(Scene scene, double hours) {
    return faded(scene, hours, outage -> true);
  }

  private static double districtActivity(Scene scene) {
    List<String> districts = scene.places[scene.generation[0]].line.districts();
    return faded(
        scene,
        12,
        outage ->
            !Collections.disjoint(
                districts, scene.places[scene.find(outage.line().name())].line.districts()));
  }

  private static double faded(Scene scene, double hours, Predicate<Outage> counted) {
    double sum = 0;
    for (Outage outage : Objects.requireNonNull(scene.situation.context()).recent()) {
      sum += counted.test(outage) ? Math.exp(-scene.hoursSince(outage.time()) / hours) : 0;
    }
    return Math.log1p(sum);
  }
}
