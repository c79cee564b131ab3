package io.cascadeadvisor.logs.cell;

/** What stands between a number's whole part and its fraction. The other mark groups thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
