package io.cascadeadvisor.grid.sparse;

/** How a power flow solves its linear systems. Both ways give the same flows. */
public enum Factorisation {
  /** On a pattern that is worked out once; by {@link #PIVOTING} only where a pivot is poor. */
  REUSED,
  /** From scratch each time, with EJML: for a single solution, and to check the other. */
  PIVOTING
}
