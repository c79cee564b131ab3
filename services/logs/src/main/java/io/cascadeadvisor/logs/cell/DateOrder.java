package io.cascadeadvisor.logs.cell;

/** The order of day, month and year in a date written with numbers alone. */
public enum DateOrder {
  MDY("month first"),
  DMY("day first"),
  YMD("year first");

  private final String words;

  DateOrder(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
