package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.geo.Corridor;
import io.cascadeadvisor.grid.geo.Place;
import io.cascadeadvisor.grid.geo.Routes;
import io.cascadeadvisor.grid.geo.Vulnerability;
import io.cascadeadvisor.grid.geo.Vulnerability.Impact;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study as RFC 7946 features: a point for each epicentre, and then each branch in service. */
final class GeoJson {
  private static final int VERSION = 1;

  private record Collection(String type, int version, Iterator<Feature> features) {}

  private record Feature(String type, Geometry geometry, Object properties) {
    Feature(Geometry geometry, Object properties) {
      this("Feature", geometry, properties);
    }
  }

  private record Geometry(String type, List<?> coordinates) {}

  private record Epicentre(
      String kind,
      int rank,
      double radiusKm,
      List<String> branches,
      double yield,
      int outages,
      int islands,
      int rounds) {}

  /** With the generation in which it is lost in the worst cascade, if it is. */
  private record Line(String kind, String branch, @Nullable Integer generation) {}

  private GeoJson() {}

  static void write(
      Routes routes, double radiusKm, Vulnerability study, List<Impact> impacts, OutputStream out)
      throws IOException {
    Map<Integer, Integer> lostIn = study.cascade(impacts.get(0).epicentre()).generationByBranch();
    Stream<Feature> points =
        IntStream.range(0, impacts.size())
            .mapToObj(i -> feature(impacts.get(i), i + 1, radiusKm, study));
    Stream<Feature> lines =
        routes.corridors().stream()
            .flatMap(
                corridor ->
                    corridor.branches().stream()
                        .map(
                            branch ->
                                new Feature(
                                    geometry(corridor),
                                    new Line(
                                        "branch",
                                        GridCase.branchName(branch),
                                        lostIn.get(branch)))));
    Json.MAPPER.writeValue(
        out, new Collection("FeatureCollection", VERSION, Stream.concat(points, lines).iterator()));
  }

  private static Feature feature(Impact impact, int rank, double radiusKm, Vulnerability study) {
    return new Feature(
        new Geometry("Point", position(impact.epicentre())),
        new Epicentre(
            "epicentre",
            rank,
            radiusKm,
            Arrays.stream(study.struck(impact.epicentre())).mapToObj(GridCase::branchName).toList(),
            impact.yield(),
            impact.outages(),
            impact.islands(),
            impact.rounds()));
  }

  private static Geometry geometry(Corridor corridor) {
    return corridor.from().equals(corridor.to())
        ? new Geometry("Point", position(corridor.from()))
        : new Geometry("LineString", List.of(position(corridor.from()), position(corridor.to())));
  }

  private static List<Double> position(Place place) {
    return List.of(place.longitude(), place.latitude());
  }
}
