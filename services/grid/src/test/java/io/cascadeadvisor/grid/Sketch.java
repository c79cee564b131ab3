package io.cascadeadvisor.grid;

import io.cascadeadvisor.grid.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Builds small grids for tests. Buses are numbered from 0, as they are indexed. */
public final class Sketch {
  private final List<Bus> buses = new ArrayList<>();
  private final List<Generator> generators = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();

  /**
   * Adds a bus for each injection: a generator if positive, else a load. Bus 0 is the reference.
   */
  public static Sketch of(double... injectionsMw) {
    Sketch sketch = new Sketch();
    for (double mw : injectionsMw) {
      int number = sketch.buses.size();
      Bus.Type type = number == 0 ? Bus.Type.REFERENCE : mw > 0 ? Bus.Type.PV : Bus.Type.PQ;
      sketch.buses.add(new Bus(number, type, Math.max(0, -mw), 0, 0, 0, 1, 0));
      if (mw > 0) {
        sketch.unit(number, mw, 2 * mw);
      }
    }
    return sketch;
  }

  /** A meshed grid with parallel branches, taps, phase shifters and series capacitors. */
  public static Sketch random(long seed) {
    Random random = new Random(seed);
    double[] injections = random.doubles(3 + random.nextInt(40), -12, 8).toArray();
    injections[0] = 30;
    Sketch sketch = of(injections);
    for (int i = 1; i < 2 * injections.length; i++) {
      int to = i < injections.length ? i : 1 + random.nextInt(injections.length - 1);
      double x =
          random.nextInt(15) == 0 ? -random.nextDouble(0.001, 0.004) : random.nextDouble(0.01, 0.1);
      double tap = random.nextInt(5) == 0 ? random.nextDouble(0.98, 1.02) : 1;
      double shift = random.nextInt(10) == 0 ? random.nextDouble(-1, 1) : 0;
      sketch.branch(random.nextInt(to), to, PiModel.symmetric(0.005, x, 0.01, tap, shift), 20);
    }
    return sketch;
  }

  public Sketch unit(int bus, double mw, double maxMw) {
    generators.add(new Generator(bus, mw, 0, 0, maxMw, -10, 10, 1, true));
    return this;
  }

  /** A lossless line, with one rating as both rate A and rate B. */
  public Sketch line(int from, int to, double reactance, double rating) {
    return branch(from, to, PiModel.symmetric(0, reactance, 0, 1, 0), rating);
  }

  public Sketch branch(int from, int to, PiModel model, double rating) {
    branches.add(new Branch(from, to, model, rating, rating, true, ""));
    return this;
  }

  public GridCase grid() {
    return new GridCase("sketch", 100, buses, generators, branches, List.of());
  }

  public Network network() {
    return Network.of(grid());
  }
}
