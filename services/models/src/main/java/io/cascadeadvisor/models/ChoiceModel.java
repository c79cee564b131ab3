package io.cascadeadvisor.models;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a conditional logit (McFadden 1974): among alternatives with features x, each is chosen with
 * a chance in proportion to exp(w.x). With two alternatives, one all zeros, it is logistic
 * regression.
 *
 * <p>A Gaussian prior pulls the weights towards given values, so that little data gives about those
 * values and not nonsense. The objective is convex, and Newton's method with step halving solves
 * it.
 */
public final class ChoiceModel {
  private static final int MAX_STEPS = 50;
  private static final double TOLERANCE = 1e-4;

  /**
   * The alternatives of one choice, with how often each was chosen and how many each stands for.
   */
  private static final class Choice {
    final float[][] features;
    final double[] chosen;
    final double[] standsFor;

    Choice(float[][] features, double[] chosen, double[] standsFor) {
      this.features = features;
      this.chosen = chosen;
      this.standsFor = standsFor;
    }
  }

  private final List<Choice> choices = new ArrayList<>();

  /**
   * Adds a choice.
   *
   * @param standsFor 1, or for an alternative in a sample of the others, one over the sampling rate
   */
  public void add(float[][] features, double[] chosen, double[] standsFor) {
    choices.add(new Choice(features, chosen, standsFor));
  }

  /** Adds so many yeses and noes with the same features. */
  public void addBinary(float[] features, double yes, double no) {
    add(
        new float[][] {features, new float[features.length]},
        new double[] {yes, no},
        new double[] {1, 1});
  }

  /** The most probable weights, under a prior with these means and standard deviations. */
  public double[] fit(double[] means, double[] deviations) {
    int size = means.length;
    double[] weights = means.clone();
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
      DMatrixRMaj hessian = new DMatrixRMaj(size, size);
      for (int i = 0; i < size; i++) {
        double precision = 1 / (deviations[i] * deviations[i]);
        gradient.data[i] = precision * (weights[i] - means[i]);
        hessian.set(i, i, precision);
      }
      for (Choice choice : choices) {
        differentiate(choice, weights, gradient.data, hessian.data);
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          hessian.set(j, i, hessian.get(i, j));
        }
      }
      DMatrixRMaj step = new DMatrixRMaj(size, 1);
      CommonOps_DDRM.solve(hessian, gradient, step);

      double before = loss(weights, means, deviations);
      double[] tried = new double[size];
      double after = Double.POSITIVE_INFINITY;
      for (double length = 1; !(after <= before) && length > 1e-12; length /= 2) {
        for (int i = 0; i < size; i++) {
          tried[i] = weights[i] - length * step.data[i];
        }
        after = loss(tried, means, deviations);
      }
      weights = after <= before ? tried : weights;
      if (!(before - after > TOLERANCE)) {
        break;
      }
    }
    return weights;
  }

  /** The chance of a yes. */
  public static double chance(double[] weights, float[] features) {
    return 1 / (1 + Math.exp(-dot(weights, features)));
  }

  public static double dot(double[] weights, float[] features) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * features[i];
    }
    return sum;
  }

  private double loss(double[] weights, double[] means, double[] deviations) {
    double loss = 0;
    for (int i = 0; i < weights.length; i++) {
      loss += Math.pow((weights[i] - means[i]) / deviations[i], 2) / 2;
    }
    for (Choice choice : choices) {
      double[] shares = shares(choice, weights);
      for (int a = 0; a < shares.length; a++) {
        loss -= choice.chosen[a] == 0 ? 0 : choice.chosen[a] * Math.log(shares[a]);
      }
    }
    return loss;
  }

  /** Adds to the gradient, and to the lower triangle of the Hessian. */
  private static void differentiate(
      Choice choice, double[] weights, double[] gradient, double[] hessian) {
    int size = weights.length;
    double[] shares = shares(choice, weights);
    double total = Arrays.stream(choice.chosen).sum();
    double[] mean = new double[size];
    for (int a = 0; a < shares.length; a++) {
      float[] x = choice.features[a];
      for (int i = 0; i < size; i++) {
        if (x[i] != 0) {
          mean[i] += shares[a] * x[i];
          gradient[i] += (total * shares[a] - choice.chosen[a]) * x[i];
          double scaled = total * shares[a] * x[i];
          for (int j = 0; j <= i; j++) {
            hessian[i * size + j] += scaled * x[j];
          }
        }
      }
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i * size + j] -= total * mean[i] * mean[j];
      }
    }
  }

  private static double[] shares(Choice choice, double[] weights) {
    double[] shares = new double[choice.features.length];
    double highest = Double.NEGATIVE_INFINITY;
    for (int a = 0; a < shares.length; a++) {
      shares[a] = dot(weights, choice.features[a]);
      highest = Math.max(highest, shares[a]);
    }
    double sum = 0;
    for (int a = 0; a < shares.length; a++) {
      shares[a] = choice.standsFor[a] * Math.exp(shares[a] - highest);
      sum += shares[a];
    }
    for (int a = 0; a < shares.length; a++) {
      shares[a] /= sum;
    }
    return shares;
  }
}
