package io.cascadeadvisor.models;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.LineName;
import io.cascadeadvisor.core.Outage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a model learns from: a log's outages, or cascades known only by their lines' names. */
public final class Training {
  /** Weights and thresholds are learned from the latest so many; counts are taken from all. */
  private static final int MAX_LOGGED_CASCADES = 25_000;

  private static final int MAX_ROW_OUTAGES = 100_000;

  private final GroupingRule rule;
  private final List<Outage> outages;
  private final List<Cascade> cascades;
  private final List<CascadeRow> rows;
  private final Lines lines;
  private @Nullable List<Moment> moments;

  private Training(
      GroupingRule rule, List<Outage> outages, List<Cascade> cascades, List<CascadeRow> rows) {
    if (rows.isEmpty()) {
      throw new InputException(
          "There is no automatic outage to learn from. Give a log or a cascade file that has some.");
    }
    this.rule = rule;
    this.outages = outages;
    this.cascades = cascades;
    this.rows = rows;
    this.lines = catalogue(outages, rows);
  }

  /** From automatic and planned outages, in any order. */
  public static Training ofLog(Collection<Outage> outages, GroupingRule rule) {
    List<Cascade> cascades = List.copyOf(rule.group(outages));
    return new Training(
        rule,
        outages.stream().sorted(Outage.ORDER).toList(),
        cascades,
        cascades.stream().map(Cascade::toRow).toList());
  }

  /**
   * From the rows of cascade files.
   *
   * @param rule only recorded, as the rule that should group live outages
   */
  public static Training ofRows(List<CascadeRow> rows, GroupingRule rule) {
    return new Training(rule, List.of(), List.of(), List.copyOf(rows));
  }

  public GroupingRule rule() {
    return rule;
  }

  /** Whether outages have real times. If not, {@link #outages} and {@link #cascades} are empty. */
  public boolean isLog() {
    return !outages.isEmpty();
  }

  /** Automatic and planned, in {@link Outage#ORDER}. */
  public List<Outage> outages() {
    return outages;
  }

  /** By start. */
  public List<Cascade> cascades() {
    return cascades;
  }

  /** Every cascade by its lines' names, whichever kind the input was. Never empty. */
  public List<CascadeRow> rows() {
    return rows;
  }

  /** Shorter names first and then by name, which puts the branches of a grid case in order. */
  public Lines lines() {
    return lines;
  }

  /**
   * The alerts that the latest cascades would have had, numbered by their place in {@link #rows}.
   */
  public synchronized List<Moment> moments() {
    if (moments == null) {
      int first = rows.size();
      for (int size = 0;
          first > 0
              && (isLog() ? rows.size() - first < MAX_LOGGED_CASCADES : size < MAX_ROW_OUTAGES); ) {
        size += rows.get(--first).size();
      }
      List<Moment> latest =
          isLog()
              ? Moment.ofLog(outagesFrom(first), rule)
              : Moment.ofRows(rows.subList(first, rows.size()));
      int skipped = first;
      moments =
          latest.stream()
              .map(
                  at ->
                      new Moment(
                          at.kind(),
                          at.situation(),
                          at.cascade() + skipped,
                          at.next(),
                          at.finalSize()))
              .toList();
    }
    return moments;
  }

  private List<Outage> outagesFrom(int cascade) {
    return Stream.concat(
            outages.stream().filter(outage -> !outage.isAutomatic()),
            cascades.stream().skip(cascade).flatMap(each -> each.outages().stream()))
        .toList();
  }

  public ModelInfo info(String method) {
    List<Instant> times =
        isLog()
            ? List.of(outages.get(0).time(), outages.get(outages.size() - 1).time())
            : rows.stream().map(CascadeRow::start).filter(Objects::nonNull).sorted().toList();
    return new ModelInfo(
        method,
        rule,
        times.isEmpty() ? null : times.get(0),
        times.isEmpty() ? null : times.get(times.size() - 1),
        rows.size(),
        rows.stream().mapToInt(CascadeRow::size).sum());
  }

  private static Lines catalogue(List<Outage> outages, List<CascadeRow> rows) {
    Map<String, Line> known = new HashMap<>();
    outages.forEach(outage -> known.merge(outage.line().name(), outage.line(), Training::update));
    Map<String, Integer> trips = new HashMap<>();
    for (CascadeRow row : rows) {
      row.generations().forEach(names -> names.forEach(name -> trips.merge(name, 1, Integer::sum)));
    }
    trips.keySet().forEach(name -> known.computeIfAbsent(name, Line::named));
    List<Line> all = new ArrayList<>(known.values());
    all.replaceAll(LineName::complete);
    all.sort(
        Comparator.comparingInt((Line line) -> line.name().length()).thenComparing(Line::name));
    return new Lines(all, all.stream().map(line -> trips.getOrDefault(line.name(), 0)).toList());
  }

  /** The newer description of a line, with whatever only the older one says. */
  private static Line update(Line older, Line newer) {
    return new Line(
        newer.name(),
        newer.buses().isEmpty() ? older.buses() : newer.buses(),
        newer.kv() == null ? older.kv() : newer.kv(),
        newer.miles() == null ? older.miles() : newer.miles(),
        newer.districts().isEmpty() ? older.districts() : newer.districts());
  }
}
