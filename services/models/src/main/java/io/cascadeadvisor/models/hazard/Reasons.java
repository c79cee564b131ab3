package io.cascadeadvisor.models.hazard;

import static java.util.stream.Collectors.joining;

import io.cascadeadvisor.core.Network;
import io.cascadeadvisor.models.Ranking;
import io.cascadeadvisor.models.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Says why a line is listed, by the facts that raised its hazard most. */
final class Reasons {
  /**
   * A feature that multiplies the hazard by less than about 1.3 is not worth an operator's time.
   */
  private static final double NOTABLE = 0.25;

  private Reasons() {}

  static String of(Scene scene, double[] weights, int line) {
    if (scene.timesTripped[line] > 0) {
      return ownLine(scene, line);
    }
    double[] gains = new double[weights.length];
    Arrays.setAll(
        gains, sign -> Math.max(0, weights[sign] * scene.sign(Sign.ALL.get(sign), line) - NOTABLE));
    String reasons =
        Arrays.stream(Ranking.top(gains, gains.length))
            .mapToObj(sign -> fact(scene, Sign.ALL.get(sign), line))
            .filter(fact -> !fact.isEmpty())
            .distinct()
            .limit(2)
            .collect(joining("; "));
    return reasons.isEmpty() ? record(scene, line) : reasons;
  }

  private static String ownLine(Scene scene, int line) {
    int times = scene.timesTripped[line];
    String tripped =
        times > 1 ? "has tripped " + times + " times in this cascade" : "tripped in this cascade";
    return tripped
        + (scene.sign(Sign.RECLOSED, line) > 0
            ? " and is back in service"
            : "; may trip again if reclosed");
  }

  private static String fact(Scene scene, Sign sign, int line) {
    return switch (sign) {
      case SHARES_BUS, SMALL_BUS, PARALLEL, NEAR_GENERATION, NEAR_CASCADE, NEAR_IN_MILES ->
          position(scene, line);
      case SAME_DISTRICT -> district(scene, line);
      case SHARED_CASCADES ->
          partner(scene, line, LineRecord::together, "was in %s with %s", "past cascade");
      case SHARED_WEATHER ->
          scene.sign(Sign.SHARED_CASCADES, line) > 0
              ? ""
              : partner(
                  scene,
                  line,
                  LineRecord::sameWeather,
                  "has tripped %s within hours of %s",
                  "time");
      case TRIPPED_TODAY, TRIPPED_THIS_WEEK -> lately(scene, line);
      case TRIPS_OFTEN, FOLLOWS_OFTEN -> record(scene, line);
      case TROUBLE_NEARBY -> "a line at one of its buses tripped lately";
      case TROUBLE_IN_DISTRICT -> "its district has had outages lately";
      case DISTRICT_AFFINITY ->
          district(scene, line).isEmpty() ? "its district often has outages at the same time" : "";
      case SEASON -> "trips mostly at this time of year";
      default -> "";
    };
  }

  private static String position(Scene scene, int line) {
    if (scene.sign(Sign.PARALLEL, line) > 0) {
      return "runs parallel to " + scene.name(scene.twin(line));
    }
    for (int[] hops : List.of(scene.hopsFromGeneration, scene.hopsFromCascade)) {
      for (int bus : scene.places[line].ends) {
        if (hops[bus] == 0) {
          return "shares bus " + scene.layout.network.busName(bus);
        }
      }
    }
    int distance = Network.distance(scene.hopsFromCascade, scene.places[line].ends);
    return distance == Network.UNREACHED ? "" : distance + " buses from a tripped line";
  }

  private static String district(Scene scene, int line) {
    return Arrays.stream(scene.cascade)
        .boxed()
        .flatMap(parent -> scene.places[parent].line.districts().stream())
        .filter(scene.places[line].line.districts()::contains)
        .findFirst()
        .map(name -> "also in district " + name)
        .orElse("");
  }

  private static String partner(
      Scene scene,
      int line,
      Function<LineRecord, Map<Integer, Integer>> pairs,
      String words,
      String noun) {
    Map<Integer, Integer> counts = pairs.apply(scene.history.records.get(line));
    return Arrays.stream(scene.cascade)
        .boxed()
        .filter(counts::containsKey)
        .max(Comparator.comparingInt(parent -> counts.getOrDefault(parent, 0)))
        .map(
            parent ->
                String.format(
                    Locale.ROOT,
                    words,
                    Wording.count(counts.getOrDefault(parent, 0), noun),
                    scene.name(parent)))
        .orElse("");
  }

  private static String lately(Scene scene, int line) {
    long hours =
        Math.round(
            Objects.requireNonNull(scene.situation.context()).recent().stream()
                .filter(outage -> outage.line().name().equals(scene.name(line)))
                .mapToDouble(outage -> scene.hoursSince(outage.time()))
                .min()
                .orElseThrow());
    return "tripped "
        + (hours < 48 ? Wording.count(hours, "hour") : Wording.count(hours / 24, "day"))
        + " earlier";
  }

  private static String record(Scene scene, int line) {
    int trips =
        scene.layout.lines.hasTripped(scene.name(line)) ? scene.layout.lines.trips().get(line) : 0;
    return trips == 0
        ? "no sign beyond the chance that any line has"
        : Wording.count(trips, "outage") + " on record";
  }
}
