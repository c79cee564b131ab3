package io.cascadeadvisor.models;

import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.Situation;
import java.util.List;

/** A trained model. It is immutable, and safe to use from many threads. */
public interface Model {
  ModelInfo info();

  /**
   * Identifies the model in alerts: the first 16 hex digits of the SHA-256 of its file, or of the
   * file that it would be written as.
   */
  String digest();

  /** The lines that training saw, with whatever it learned of their buses. */
  List<Line> lines();

  /**
   * The one advice function, behind the scorer, {@code predict} and {@code backtest}. It depends on
   * nothing but the model and its arguments, and answers for lines that training never saw too.
   *
   * @param top the most next outages, and the most mitigations, to list
   */
  Advice advise(Situation situation, int top);
}
