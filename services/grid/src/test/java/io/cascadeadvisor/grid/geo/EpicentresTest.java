package io.cascadeadvisor.grid.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.grid.Sketch;
import io.cascadeadvisor.grid.cascade.Batch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EpicentresTest {
  private static final double KM_A_DEGREE = 111.19508;

  @Test
  void findsALoneLineATransformerAndASharedEnd() {
    Routes routes =
        routes(0, 0, 0, 1, /**/ 3, 3, 3, 3, /**/ 5, 0, 5, 1, /**/ 5, 1, 6, 1, /**/ 5, 1, 5, 0);

    assertThat(sets(routes, 10)).containsExactlyInAnyOrder(Set.of(0), Set.of(1), Set.of(2, 3, 4));
  }

  @Test
  void aDiscStrikesTwoLinesExactlyWhenItSpansTheGap() {
    Routes routes = routes(0, 0, 1, 0, /**/ 2, -1, 2, 0, /**/ 2, 0, 2, 1);

    assertThat(sets(routes, KM_A_DEGREE / 2 + 0.001)).containsExactly(Set.of(0, 1, 2));
    assertThat(sets(routes, KM_A_DEGREE / 2 - 0.02))
        .containsExactlyInAnyOrder(Set.of(0), Set.of(1, 2));
  }

  @Test
  void findsACrossingFarFromAnyBusAndAcrossTheDateLine() {
    Routes routes = routes(60, 178, 62, -178, /**/ 62, 178, 60, -178);

    assertThat(sets(routes, 0.1)).containsExactly(Set.of(0, 1));
  }

  @Test
  void oneSetCanHoldEverything() {
    assertThat(sets(routes(0, 0, 0, 1, /**/ 1, 0, 1, 1), 2_000)).containsExactly(Set.of(0, 1));
  }

  @Test
  void refusesALineThatWouldCrossAnOcean() {
    assertThatThrownBy(() -> routes(30, -97, 0, 0)).hasMessageContaining("buses 0 and 1");
  }

  /** Ends lie on a coarse lattice, so that shared ends, overlaps and touches are common. */
  @Property(tries = 40, seed = "1")
  void everyDiscStrikesASubsetOfExactlyTheMaximalSets(@ForAll long seed) {
    Random random = new Random(seed);
    double latitude = random.nextInt(3) * 35;
    double[] ends = new double[4 * (2 + random.nextInt(14))];
    Arrays.setAll(ends, i -> (i % 2 == 0 ? latitude : 0) + random.nextInt(7) / 2.0);
    double radiusKm = random.nextBoolean() ? KM_A_DEGREE / 4 : random.nextDouble(3, 70);
    Routes routes = routes(ends);
    Strikes strikes = new Strikes(routes, radiusKm);

    List<Set<Integer>> sets = sets(routes, radiusKm);

    assertThat(sets)
        .allMatch(set -> sets.stream().filter(other -> other.containsAll(set)).count() == 1);
    for (int i = 0; i < 3_000; i++) {
      Place place =
          new Place(latitude + random.nextDouble(-0.5, 3.5), random.nextDouble(-0.5, 3.5));
      Set<Integer> struck = set(strikes.at(place));
      assertThat(sets).anyMatch(set -> set.containsAll(struck));
      if (i < 50) {
        assertThat(struck).isEqualTo(struckByTrial(routes, place, radiusKm));
      }
    }
  }

  /** Finds each corridor's nearest point by a ternary search along it. */
  private static Set<Integer> struckByTrial(Routes routes, Place place, double radiusKm) {
    return routes.corridors().stream()
        .filter(
            corridor -> {
              Vector low = Vector.of(corridor.from());
              Vector high = Vector.of(corridor.to());
              for (int step = 0; step < 50; step++) {
                Vector left = low.times(2).plus(high).unit();
                Vector right = high.times(2).plus(low).unit();
                if (place.kmTo(left.place()) < place.kmTo(right.place())) {
                  high = right;
                } else {
                  low = left;
                }
              }
              return place.kmTo(low.place()) <= radiusKm;
            })
        .flatMap(corridor -> corridor.branches().stream())
        .collect(Collectors.toSet());
  }

  private static List<Set<Integer>> sets(Routes routes, double radiusKm) {
    Strikes strikes = new Strikes(routes, radiusKm);
    return Epicentres.find(strikes, new Batch(2), Progress.NONE).stream()
        .map(place -> set(strikes.at(place)))
        .toList();
  }

  private static Set<Integer> set(int[] branches) {
    return IntStream.of(branches).boxed().collect(Collectors.toSet());
  }

  /** A branch for each four numbers: the latitude and longitude of one end, and of the other. */
  private static Routes routes(double... ends) {
    Sketch sketch = Sketch.of(new double[ends.length / 2]).unit(0, 1, 1);
    Map<Integer, Place> places = new HashMap<>();
    for (int bus = 0; bus < ends.length / 2; bus++) {
      places.put(bus, new Place(ends[2 * bus], ends[2 * bus + 1]));
      if (bus % 2 == 1) {
        sketch.line(bus - 1, bus, 0.1, 0);
      }
    }
    return new Routes(sketch.network(), new Coordinates("places", places));
  }
}
