package io.cascadeadvisor.models;

import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.LineName;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Outages;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Made-up history on a chain of buses, in which trouble repeats or moves to the next line. */
public final class MadeUpLog {
  public static final int LINES = 40;

  private MadeUpLog() {}

  public static Line line(int number) {
    return LineName.line("Bus%d-Bus%d No 1 230kV line".formatted(number, number + 1));
  }

  /** A cascade a day. A third of generations have a next, half of them on the same line. */
  public static List<Outage> of(long seed, int cascades) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Outage> log = new ArrayList<>();
    for (int day = 0; day < cascades; day++) {
      int line = random.nextInt(LINES);
      long minute = 1_440L * day;
      do {
        minute += 2 + random.nextInt(30);
        log.add(
            Outage.automatic(String.valueOf(log.size()), line(line), Outages.minute(minute))
                .withRestored(Outages.minute(minute + random.nextInt(2))));
        line = Math.min(LINES - 1, line + random.nextInt(2));
      } while (random.nextInt(3) == 0);
    }
    return log;
  }
}
