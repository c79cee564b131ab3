package io.cascadeadvisor.core;

/** Hears how far long work has come. It may be called often, and from several threads. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (task, done, total) -> {};

  /**
   * Reports a step.
   *
   * @param task what is being done, such as "Simulating cascades"
   * @param total zero where it is not known
   */
  void report(String task, long done, long total);
}
