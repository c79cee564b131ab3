package io.cascadeadvisor.models;

/** How urgently a cascade needs an operator, least first. */
public enum Severity {
  INFO,
  WARNING,
  CRITICAL
}
