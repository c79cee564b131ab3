package io.cascadeadvisor.models;

/**
 * Something that an operator could do, with what history suggests it would gain.
 *
 * @param rank counts from 1
 * @param action such as "protect"
 * @param summary names the line, what to do and why, in one sentence
 */
public record Mitigation(
    int rank, String action, String line, double avoidedOutages, String summary) {}
