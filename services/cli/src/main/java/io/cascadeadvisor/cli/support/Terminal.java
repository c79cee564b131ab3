package io.cascadeadvisor.cli.support;

import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.core.internal.Printable;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * A mixin that gives a command its streams: results go to one, and everything else to the other.
 */
@Command
public final class Terminal {
  private static final long PROGRESS_NANOS = Duration.ofSeconds(2).toNanos();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Standard output, in UTF-8. It is buffered, and flushed when the command ends. */
  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Stops a long command whose results nobody is taking. */
  public void requireOutput() {
    if (out().checkError()) {
      throw new Failure("Stopped, because the output was closed or its disk is full.");
    }
  }

  /** Writes a line of summary to standard error. */
  public void note(String line) {
    PrintWriter err = command.commandLine().getErr();
    err.println(printable(line));
    err.flush();
  }

  public void warn(String line) {
    note("Warning: " + line);
  }

  /** Writes a line every two seconds at most, so that quick work shows none. */
  public Progress progress() {
    return new Progress() {
      private volatile long dueNanos = System.nanoTime() + PROGRESS_NANOS;

      @Override
      public void report(String task, long done, long total) {
        if (System.nanoTime() - dueNanos >= 0) {
          dueNanos = System.nanoTime() + PROGRESS_NANOS;
          note(
              total > 0
                  ? String.format(Locale.ROOT, "%s: %,d of %,d", task, done, total)
                  : String.format(Locale.ROOT, "%s: %,d", task, done));
        }
      }
    };
  }

  /** Makes one line of a user's text safe to print: it cannot move the cursor or fake a line. */
  public static String printable(String text) {
    return Printable.line(text);
  }
}
