package io.cascadeadvisor.models.size;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.cascadeadvisor.core.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Gamma;

/**
 * The normalised CASCADE model (Dobson, Carreras and Newman 2003). Loads are uniform on [0, 1], and
 * a component fails above 1.
 *
 * @param n how many components there are
 * @param d the load that the first disturbance adds to each
 * @param p the load that each failure adds to each
 */
public record CascadeModel(int n, double d, double p) {
  public static final int MAX_COMPONENTS = 1_000_000;

  /**
   * A fit keeps n d at this or more. Where cascades mostly start with one outage the likelihood
   * rises all the way to d = 0, because a log holds no disturbance that tripped nothing.
   */
  public static final double LEAST_FIRST_FAILURES = 0.01;

  public CascadeModel {
    if (n < 1 || n > MAX_COMPONENTS || !Double.isFinite(d) || !(p >= 0 && Double.isFinite(p))) {
      throw new InputException(
          "The CASCADE model needs 1 to %,d components, a finite disturbance and a transfer of 0 or more."
              .formatted(MAX_COMPONENTS));
    }
  }

  /** From loads in any unit: equation 13. */
  public static CascadeModel normalised(
      int n, double minLoad, double maxLoad, double failLoad, double disturbance, double transfer) {
    double range = maxLoad - minLoad;
    if (!(range > 0)) {
      throw new InputException("The highest load must be above the lowest.");
    }
    return new CascadeModel(n, (disturbance + maxLoad - failLoad) / range, transfer / range);
  }

  /** The likeliest model of cascades of these sizes, given that each has at least one outage. */
  public static CascadeModel fit(int lines, List<Integer> sizes) {
    Map<Integer, Long> counts =
        sizes.stream().collect(groupingBy(size -> size, TreeMap::new, counting()));
    int n = Math.min(MAX_COMPONENTS, Math.max(lines, Collections.max(sizes) + 1));
    Function<double[], CascadeModel> at =
        x ->
            new CascadeModel(
                n,
                LEAST_FIRST_FAILURES / n + 0.9 * squash(x[0]),
                squash(x[1]) / Collections.max(counts.keySet()));
    ObjectiveFunction likelihood =
        new ObjectiveFunction(
            x -> {
              CascadeModel model = at.apply(x);
              double sum = -sizes.size() * Math.log(model.anyFailure());
              for (Map.Entry<Integer, Long> size : counts.entrySet()) {
                sum +=
                    size.getValue()
                        * Math.max(-1e6, model.logChance(Math.min(size.getKey(), n - 1)));
              }
              return sum;
            });
    double[] start = {-Math.log(n), Math.log(0.3 * Collections.max(sizes) / n)};
    return at.apply(
        new SimplexOptimizer(new SimpleValueChecker(1e-12, 1e-10, 500))
            .optimize(
                likelihood,
                GoalType.MAXIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(2),
                MaxEval.unlimited())
            .getPoint());
  }

  /** The chances that 0 to {@code n} components fail: equations 14, 15 and 27 to 29. */
  public double[] distribution() {
    return chances(n + 1);
  }

  /** The first so many of them. */
  public double[] chances(int limit) {
    double[] chances = new double[limit];
    double sum = 0;
    for (int r = 0; r < Math.min(limit, n); r++) {
      chances[r] = Math.exp(logChance(r));
      sum += chances[r];
    }
    if (limit > n) {
      chances[n] =
          d > 0 && n * p + d <= 1 ? d * Math.pow(n * p + d, n - 1.0) : Math.max(0, 1 - sum);
    }
    return chances;
  }

  public double anyFailure() {
    return -Math.expm1(logChance(0));
  }

  /** The generalised Poisson limit for many components: equation 33. */
  public double limitChance(int r) {
    if (d <= 0) {
      return r == 0 ? 1 : 0;
    }
    double mean = n * (r * p + d);
    return Math.exp(Math.log(n * d) + (r - 1) * Math.log(mean) - mean - Gamma.logGamma(r + 1.0));
  }

  /**
   * The rest of a cascade, after so many failures of which so many were the latest: equation 20.
   */
  public CascadeModel after(int failed, int latest) {
    double range = Math.max(1 - d - (failed - latest) * p, 1e-9);
    return new CascadeModel(Math.max(1, n - failed), latest * p / range, p / range);
  }

  /** With the highest load lowered by a share k of the range of loads: equation 36. */
  public CascadeModel withMaximumLoadCut(double k) {
    if (!(k >= 0 && k < 1)) {
      throw new InputException("A cut in the highest load must be at least 0, and below 1.");
    }
    return new CascadeModel(n, (d - k) / (1 - k), p / (1 - k));
  }

  /** With the average load raised by a share of the range of loads: equation 40. */
  public CascadeModel withAverageLoadRaised(double share) {
    return new CascadeModel(n, d + share, p);
  }

  /** Draws the loads, and returns the components that fail in each generation. */
  public List<List<Integer>> simulate(SplittableRandom random) {
    return run(random.doubles(n).toArray(), 1, d, p);
  }

  /** The algorithm of section 1.1, on given loads in any unit. */
  public static List<List<Integer>> run(
      double[] loads, double failLoad, double disturbance, double transfer) {
    List<List<Integer>> generations = new ArrayList<>();
    BitSet failed = new BitSet();
    while (true) {
      double added = disturbance + failed.cardinality() * transfer;
      List<Integer> failing =
          IntStream.range(0, loads.length)
              .filter(i -> !failed.get(i) && loads[i] + added > failLoad)
              .boxed()
              .toList();
      if (failing.isEmpty()) {
        return generations;
      }
      failing.forEach(failed::set);
      generations.add(failing);
    }
  }

  /** Equations 27 and 28, for fewer than {@code n} failures. */
  private double logChance(int r) {
    if (d <= 0) {
      return r == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
    double load = r * p + d;
    if (load >= 1) {
      return Double.NEGATIVE_INFINITY;
    }
    double ways =
        r == 0
            ? 0
            : Gamma.logGamma(n + 1.0) - Gamma.logGamma(r + 1.0) - Gamma.logGamma(n - r + 1.0);
    return ways
        + (r == 0 ? 0 : Math.log(d) + (r - 1) * Math.log(load))
        + (n - r) * Math.log1p(-load);
  }

  private static double squash(double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
