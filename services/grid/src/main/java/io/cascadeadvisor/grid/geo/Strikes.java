package io.cascadeadvisor.grid.geo;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** Which branches a disc of a given radius strikes. Threads may share one. */
public final class Strikes {
  public static final double LEAST_RADIUS_KM = 0.1;
  public static final double MAX_RADIUS_KM = 2_000;

  /** A disc reaches a centimetre beyond its radius, so that rounding never decides a touch. */
  private static final double TOUCH_KM = 1e-5;

  final List<Corridor> corridors;
  final Hippodrome[] hippodromes;
  final double radians;

  private final Projection projection;
  private final STRtree index = new STRtree();

  public Strikes(Routes routes, double radiusKm) {
    if (!(radiusKm >= LEAST_RADIUS_KM && radiusKm <= MAX_RADIUS_KM)) {
      throw new IllegalArgumentException("a radius of " + radiusKm + " km");
    }
    corridors = routes.corridors();
    projection = routes.projection();
    radians = radiusKm / Vector.EARTH_RADIUS_KM;
    double reach = (radiusKm + TOUCH_KM) / Vector.EARTH_RADIUS_KM;
    hippodromes = corridors.stream().map(c -> new Hippodrome(c, reach)).toArray(Hippodrome[]::new);
    for (int i = 0; i < hippodromes.length; i++) {
      Envelope box = box(hippodromes[i].from, hippodromes[i].to);
      box.expandBy(radiusKm + 2 * TOUCH_KM);
      index.insert(box, i);
    }
    index.build();
  }

  /** The indices of the branches that pass within the radius of a place, in ascending order. */
  public int[] at(Place epicentre) {
    return Arrays.stream(corridorsAt(Vector.of(epicentre)))
        .flatMap(corridor -> corridors.get(corridor).branches().stream().mapToInt(b -> b))
        .sorted()
        .toArray();
  }

  int[] corridorsAt(Vector point) {
    return Arrays.stream(near(point, point, 0))
        .filter(i -> hippodromes[i].contains(point))
        .toArray();
  }

  /**
   * At least the corridors whose hippodromes come within a margin of the arc between two points.
   */
  int[] near(Vector from, Vector to, double marginRadians) {
    Envelope box = box(from, to);
    box.expandBy(marginRadians * Vector.EARTH_RADIUS_KM);
    IntStream.Builder found = IntStream.builder();
    index.query(box, item -> found.add((Integer) item));
    return found.build().toArray();
  }

  /** Holds the chord, and the bulge of the arc above it. */
  private Envelope box(Vector from, Vector to) {
    Envelope box =
        new Envelope(
            projection.eastKm(from),
            projection.eastKm(to),
            projection.northKm(from),
            projection.northKm(to));
    box.expandBy(Vector.EARTH_RADIUS_KM * (1 - Math.cos(from.radiansTo(to) / 2)));
    return box;
  }
}
