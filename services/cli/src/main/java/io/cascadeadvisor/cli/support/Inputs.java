package io.cascadeadvisor.cli.support;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.logs.Log;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A command's INPUT: outage logs, cascade files or both, told apart by their content.
 *
 * <p>A cascade file names its lines but does not time them. Where times are wanted, each row's
 * generations are spaced so that the grouping rule gives the row back. A row keeps its own {@code
 * start} unless that would run it into the row before; rows without one come first, from 1970.
 */
public final class Inputs {
  private final List<Outage> logged;
  private final List<InputFile> cascadeFiles;
  private final boolean hasLogs;

  private Inputs(List<Outage> logged, List<InputFile> cascadeFiles, boolean hasLogs) {
    this.logged = logged;
    this.cascadeFiles = cascadeFiles;
    this.hasLogs = hasLogs;
  }

  /** Reads the logs now, as one. Cascade files are streamed each time that they are asked for. */
  public static Inputs read(List<Path> paths, LogOptions options, Terminal terminal) {
    return read(paths, options, logs -> options.readOpened(logs, terminal));
  }

  /** Reads a command's second input, which need not have the columns named for its first. */
  public static Inputs readSecond(List<Path> paths, LogOptions options, Terminal terminal) {
    return read(paths, options, logs -> options.readSecond(logs, terminal));
  }

  private static Inputs read(
      List<Path> paths, LogOptions options, Function<List<InputFile>, Log> reader) {
    List<InputFile> logs = new ArrayList<>();
    List<InputFile> cascadeFiles = new ArrayList<>();
    for (Path path : paths) {
      InputFile file = options.open(path);
      (CascadeFile.recognises(file) ? cascadeFiles : logs).add(file);
    }
    List<Outage> logged = logs.isEmpty() ? List.of() : reader.apply(logs).outages();
    return new Inputs(logged, cascadeFiles, !logs.isEmpty());
  }

  public boolean hasLogs() {
    return hasLogs;
  }

  /** Whether some outages are known only by name, so that their times are made up. */
  public boolean hasCascadeFiles() {
    return !cascadeFiles.isEmpty();
  }

  /** The outages of the logs alone, automatic and planned, in {@link Outage#ORDER}. */
  public List<Outage> logged() {
    return logged;
  }

  /** Hands over the logs' cascades and then the files' rows, without keeping the rows. */
  public void forEachRow(GroupingRule rule, Consumer<CascadeRow> consumer) {
    rule.group(logged).forEach(cascade -> consumer.accept(cascade.toRow()));
    cascadeFiles.forEach(file -> CascadeFile.read(file, consumer));
  }

  /** What {@link #forEachRow} hands over. */
  public List<CascadeRow> rows(GroupingRule rule) {
    List<CascadeRow> rows = new ArrayList<>();
    forEachRow(rule, rows::add);
    return rows;
  }

  /** Every cascade, by start. A file's rows stay as they are, however large. */
  public List<Cascade> cascades(GroupingRule rule) {
    List<Cascade> cascades = new ArrayList<>(rule.group(logged));
    cascades.addAll(timedRows(rule));
    cascades.sort(Comparator.comparing(Cascade::start));
    return cascades;
  }

  /**
   * Every outage, in {@link Outage#ORDER}, for grouping by the given rule.
   *
   * @throws InputException if there are both logs and cascade files, whose times would mingle
   */
  public List<Outage> outages(GroupingRule rule) {
    if (cascadeFiles.isEmpty()) {
      return logged;
    }
    if (hasLogs) {
      throw cascadeFiles
          .get(0)
          .fault("a cascade file cannot share a timeline with a log. Give one kind or the other.");
    }
    return timedRows(rule).stream().flatMap(cascade -> cascade.outages().stream()).toList();
  }

  private List<Cascade> timedRows(GroupingRule rule) {
    List<CascadeRow> rows = new ArrayList<>();
    cascadeFiles.forEach(file -> CascadeFile.read(file, rows::add));
    rows.sort(Comparator.comparing(Inputs::start));
    List<Cascade> cascades = new ArrayList<>();
    Duration gap = rule.cascadeGap();
    Instant free = Instant.MIN;
    for (CascadeRow row : rows) {
      Instant start = start(row).isBefore(free) ? free : start(row);
      Cascade cascade = row.toCascade((cascades.size() + 1) + ".", start, rule);
      cascades.add(cascade);
      free = cascade.last().time().plus(gap);
    }
    return cascades;
  }

  private static Instant start(CascadeRow row) {
    return row.start() == null ? Instant.EPOCH : row.start();
  }
}
