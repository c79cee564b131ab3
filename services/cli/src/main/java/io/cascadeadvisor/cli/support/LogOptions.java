package io.cascadeadvisor.cli.support;

import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.logs.Log;
import io.cascadeadvisor.logs.LogReader;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;

/** A mixin for every command that reads outage logs. */
@Command
public final class LogOptions {
  /**
   * Reads the files as one log, and tells the user what was used and what was left out.
   *
   * @return automatic and planned outages, in {@link Outage#ORDER}
   */
  public List<Outage> read(List<Path> files, Terminal terminal) {
    return readOpened(files.stream().map(this::open).toList(), terminal);
  }

  InputFile open(Path file) {
    return InputFile.open(file);
  }

  List<Outage> readOpened(List<InputFile> files, Terminal terminal) {
    Log log = LogReader.read(files.stream().map(file -> Path.of(file.toString())).toList());
    log.summary().forEach(terminal::note);
    log.warnings().forEach(terminal::warn);
    return log.outages();
  }
}
