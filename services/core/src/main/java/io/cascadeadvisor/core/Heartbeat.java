package io.cascadeadvisor.core;

import java.time.Instant;

/** A feed's word that it is alive and has reported everything up to this time. */
public record Heartbeat(String grid, Instant time) implements Event {}
