package io.cascadeadvisor.models.size;

import io.cascadeadvisor.core.CascadeRow;
import java.util.ArrayList;
import java.util.List;

/**
 * A branching process with propagation by generation (Dobson 2012): each outage of generation m has
 * a Poisson number of children with mean {@code propagation[m]}.
 *
 * @param propagation by generation, from 0; the last value holds for all later ones too
 */
public record BranchingProcess(List<Double> propagation) {
  /** A generation has a rate of its own while this many cascades go beyond it. */
  private static final int MIN_CASCADES = 30;

  private static final int MAX_RATES = 50;

  public BranchingProcess {
    propagation = List.copyOf(propagation);
    if (propagation.isEmpty()
        || !propagation.stream().allMatch(rate -> rate >= 0 && Double.isFinite(rate))) {
      throw new IllegalArgumentException("a branching process needs rates of zero or more");
    }
  }

  /** Children over parents in each generation, pooled from where cascades become few. */
  public static BranchingProcess fit(List<CascadeRow> rows) {
    double[] outages = new double[MAX_RATES + 1];
    int[] cascades = new int[MAX_RATES + 1];
    double remaining = 0;
    for (CascadeRow row : rows) {
      remaining += row.size();
      for (int m = 0; m < Math.min(row.generations().size(), outages.length); m++) {
        outages[m] += row.generations().get(m).size();
        cascades[m]++;
      }
    }
    List<Double> rates = new ArrayList<>();
    int generation = 0;
    while (generation + 1 < MAX_RATES
        && cascades[generation + 1] >= (generation == 0 ? 1 : MIN_CASCADES)) {
      rates.add(outages[generation + 1] / outages[generation]);
      remaining -= outages[generation++];
    }
    rates.add(remaining == 0 ? 0 : (remaining - outages[generation]) / remaining);
    return new BranchingProcess(rates);
  }

  public double rate(int generation) {
    return propagation.get(Math.min(generation, propagation.size() - 1));
  }

  /** The chances of 0, 1, ... {@code limit - 1} descendants of a generation's outages. */
  public double[] further(int generation, int parents, int limit) {
    int last = propagation.size() - 1;
    double[] family = new double[limit];
    double[] descendants = new double[limit];
    for (int size = 1; size < limit; size++) {
      descendants[size - 1] = compoundTerm(rate(last), family, descendants, size - 1);
      family[size] = descendants[size - 1];
    }
    for (int m = last - 1; m > generation; m--) {
      System.arraycopy(compound(rate(m), family), 0, family, 1, limit - 1);
    }
    return compound(parents * rate(generation), family);
  }

  /** The sum of a Poisson number of families, by Panjer's recursion. */
  private static double[] compound(double mean, double[] family) {
    double[] sum = new double[family.length];
    for (int total = 0; total < sum.length; total++) {
      sum[total] = compoundTerm(mean, family, sum, total);
    }
    return sum;
  }

  /** The chance of one total, which needs only the smaller totals and the families up to it. */
  private static double compoundTerm(double mean, double[] family, double[] sum, int total) {
    double chance = total == 0 ? Math.exp(-mean) : 0;
    for (int size = 1; size <= total; size++) {
      chance += mean * size / total * family[size] * sum[total - size];
    }
    return chance;
  }
}
