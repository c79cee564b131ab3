package io.cascadeadvisor.grid.shed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * The least sum of amounts {@code 0 <= x <= upper} under rows {@code a·x <= b}. This is the only
 * class that knows the solver, ojAlgo.
 */
final class LinearProgram {
  /** How far a row may be missed, in its own units. */
  static final double TOLERANCE = 1e-5;

  /** For all the solving that one program needs, however many rows it gains. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  static {
    // Or ojAlgo greets hardware that it does not know on standard output, where results go.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /** The solver gave no answer that holds up. */
  static final class SolverException extends Exception {
    SolverException(String message) {
      super(message);
    }
  }

  private final double[] upper;
  private final int maxIterations;
  private final long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> bounds = new ArrayList<>();

  LinearProgram(double[] upper, int maxIterations) {
    this.upper = upper;
    this.maxIterations = maxIterations;
  }

  void add(double[] row, double bound) {
    rows.add(row);
    bounds.add(bound);
  }

  int size() {
    return rows.size();
  }

  /**
   * The best amounts, or null if none satisfy the rows. The solver is not taken at its word on
   * either: amounts are put back into the rows, and "none" needs a proof.
   */
  double @Nullable [] solve() throws SolverException {
    Optimisation.Result result = minimise(true);
    double[] x = amounts(result);
    if (result.getState().isOptimal() && satisfies(x)) {
      return x;
    }
    if (isProvedInfeasible()) {
      return null;
    }
    result = minimise(false);
    x = amounts(result);
    if (result.getState().isOptimal() && satisfies(x)) {
      return x;
    }
    throw new SolverException("the solver found neither a plan nor a proof that there is none");
  }

  private Optimisation.Result minimise(boolean dual) throws SolverException {
    ExpressionsBasedModel model = model(dual);
    Arrays.stream(upper).forEach(most -> model.addVariable().lower(0).upper(most).weight(1));
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      double scale = scale(row);
      Expression limit = model.addExpression().upper(bounds.get(i) / scale);
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          limit.set(j, row[j] / scale);
        }
      }
    }
    return model.minimise();
  }

  /**
   * Farkas' lemma: the rows cannot be met if some weighted sum of them cannot, which takes only
   * arithmetic to see. The solver looks for the weights y, by minimising {@code y·b + upper·z}
   * where {@code z >= -(y·a)} and {@code z >= 0}.
   */
  private boolean isProvedInfeasible() throws SolverException {
    ExpressionsBasedModel model = model(true);
    List<Variable> weights =
        bounds.stream().map(b -> model.addVariable().lower(0).upper(1).weight(b)).toList();
    for (int j = 0; j < upper.length; j++) {
      Expression column = model.addExpression().lower(0);
      column.set(model.addVariable().lower(0).weight(upper[j]), 1);
      for (int i = 0; i < rows.size(); i++) {
        column.set(weights.get(i), rows.get(i)[j]);
      }
    }
    Optimisation.Result found = model.minimise();
    double[] sum = new double[upper.length];
    double slack = 0;
    for (int i = 0; i < rows.size(); i++) {
      double weight = Math.max(0, found.doubleValue(i));
      slack += weight * (bounds.get(i) + TOLERANCE);
      for (int j = 0; j < sum.length; j++) {
        sum[j] += weight * rows.get(i)[j];
      }
    }
    for (int j = 0; j < sum.length; j++) {
      slack -= Math.min(0, sum[j]) * upper[j];
    }
    return slack < 0;
  }

  private ExpressionsBasedModel model(boolean dual) throws SolverException {
    Optimisation.Options options = new Optimisation.Options();
    options.iterations_abort = maxIterations;
    options.time_abort = TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime());
    if (options.time_abort <= 0) {
      throw new SolverException("the solver ran out of its " + PATIENCE.toSeconds() + " seconds");
    }
    options.sparse = false;
    LinearSolver.Configuration method = new LinearSolver.Configuration();
    return new ExpressionsBasedModel(options.linear(dual ? method.dual() : method.primal()));
  }

  private double[] amounts(Optimisation.Result result) {
    double[] x = new double[upper.length];
    Arrays.setAll(x, j -> Math.max(0, Math.min(upper[j], result.doubleValue(j))));
    return x;
  }

  private boolean satisfies(double[] x) {
    return IntStream.range(0, rows.size())
        .allMatch(i -> dot(rows.get(i), x) <= bounds.get(i) + TOLERANCE);
  }

  private static double scale(double[] row) {
    return Math.max(1e-6, Arrays.stream(row).map(Math::abs).max().orElse(0));
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
