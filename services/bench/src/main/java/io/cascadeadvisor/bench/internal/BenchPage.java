package io.cascadeadvisor.bench.internal;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;

import io.cascadeadvisor.cli.page.Axis;
import io.cascadeadvisor.cli.page.Page;
import io.cascadeadvisor.cli.page.Plot;
import io.cascadeadvisor.cli.page.Series;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Draws results. */
public final class BenchPage {
  private BenchPage() {}

  public static Page of(Results results) {
    Page page = new Page("Benchmark", BenchText.setup(results.setup()));
    page.add(each(BenchText.findings(results), finding -> p(finding)));
    if (results.pipeline() != null
        && results.relay() != null
        && results.directRelay() != null
        && results.hop() != null) {
      List<String> percentiles =
          results.pipeline().curve().stream()
              .map(point -> BigDecimal.valueOf(point.percentile()).stripTrailingZeros())
              .map(BigDecimal::toPlainString)
              .toList();
      page.section(
          "Latency",
          new Plot("Intended send to subscriber", Axis.categories("Percentile", percentiles), ms())
              .add(curve("Pipeline", results.pipeline()))
              .add(curve("Relay", results.relay()))
              .add(curve("Direct relay", results.directRelay()))
              .add(curve("Hop", results.hop()))
              .figure(
                  "The relays have the pipeline's guarantees, and do no work. The direct one skips the repartition."));
    }
    if (results.throughput() != null && results.surgeThroughput() != null) {
      page.section(
          "Throughput",
          new Plot("p99 at each rate", Axis.log("Events a second"), ms())
              .add(ramp("Everyday cascades", results.throughput()))
              .add(ramp("Cascades of 20 outages", results.surgeThroughput()))
              .figure("A rate is sustained below %.0f ms.".formatted(Throughput.LIMIT_MS)));
    }
    if (results.soak() != null) {
      page.section(
          "Soak",
          Page.row(
              trend("Heap after a collection", results.soak(), Soak.Sample::heapMib),
              trend("Topics on disk", results.soak(), Soak.Sample::diskMib)));
    }
    return page;
  }

  private static Axis ms() {
    return Axis.log("Milliseconds");
  }

  private static Series curve(String name, Latency latency) {
    Series series = Series.line(name);
    for (int place = 0; place < latency.curve().size(); place++) {
      series.add(place, latency.curve().get(place).ms());
    }
    return series;
  }

  private static Series ramp(String name, Throughput throughput) {
    Series series = Series.line(name);
    throughput.steps().stream()
        .sorted(Comparator.comparingInt(Throughput.Step::eventsPerSecond))
        .forEach(step -> series.add(step.eventsPerSecond(), step.p99Ms()));
    return series;
  }

  private static DomContent trend(
      String title, List<Soak.Sample> samples, ToDoubleFunction<Soak.Sample> mib) {
    Series series = Series.line("");
    samples.forEach(sample -> series.add(sample.seconds() / 60.0, mib.applyAsDouble(sample)));
    return new Plot(title, Axis.linear("Minutes"), Axis.linear("MiB")).add(series).figure("");
  }
}
