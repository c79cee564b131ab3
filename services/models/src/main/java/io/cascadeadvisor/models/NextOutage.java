package io.cascadeadvisor.models;

/**
 * A line that may trip next.
 *
 * @param probability that the cascade goes on and this line is in its next generation
 * @param reason what an operator can check, such as "shares bus Birch"
 */
public record NextOutage(String line, double probability, String reason) {}
