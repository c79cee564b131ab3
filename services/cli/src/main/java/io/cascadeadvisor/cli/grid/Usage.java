package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.core.InputException;

/** Checks on options that picocli cannot make itself. */
final class Usage {
  private Usage() {}

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InputException(otherwise);
    }
  }
}
