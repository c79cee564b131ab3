package io.cascadeadvisor.cli.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.EncoderBase;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.grouper.internal.LayoutAssignor;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options for a running service's own log, which goes to standard error. */
public final class LoggingOptions {
  enum Format {
    TEXT,
    JSON
  }

  /** Debug is not offered: at that level Kafka and Netty print requests, secrets and all. */
  enum LibraryLevel {
    OFF,
    ERROR,
    WARN,
    INFO
  }

  @Option(
      names = "--log-format",
      paramLabel = "FORMAT",
      description = "text, or json with one object a line (default: text).")
  private Format format = Format.TEXT;

  @Option(
      names = "--library-log-level",
      paramLabel = "LEVEL",
      description = "How much of Kafka's own log to show: off, error, warn or info (default: off).")
  private LibraryLevel libraries = LibraryLevel.OFF;

  /** Turns the log on. Until then the process writes none. */
  public void apply() {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
    appender.setContext(context);
    appender.setTarget("System.err");
    appender.setEncoder(new Lines(format));
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(appender);
    root.setLevel(Level.toLevel(libraries.name()));
    context.getLogger("io.cascadeadvisor").setLevel(Level.INFO);
    // Kafka's assignor logs under the name of its subclass.
    context.getLogger(LayoutAssignor.class).setLevel(root.getLevel());
  }

  record Entry(Instant time, String level, String logger, String message, @Nullable String error) {
    String text() {
      return "%s %-5s %s%s"
          .formatted(
              time.truncatedTo(ChronoUnit.SECONDS),
              level,
              Terminal.printable(message.replaceAll("\\R\\s*", " ")),
              error == null ? "" : "\n" + error.stripTrailing());
    }
  }

  private static final class Lines extends EncoderBase<ILoggingEvent> {
    private final Format format;

    Lines(Format format) {
      this.format = format;
    }

    @Override
    public byte[] encode(ILoggingEvent event) {
      IThrowableProxy thrown = event.getThrowableProxy();
      Entry entry =
          new Entry(
              Instant.ofEpochMilli(event.getTimeStamp()),
              event.getLevel().toString(),
              event.getLoggerName(),
              String.valueOf(event.getFormattedMessage()),
              thrown == null ? null : ThrowableProxyUtil.asString(thrown));
      return ((format == Format.JSON ? Json.text(entry) : entry.text()) + "\n").getBytes(UTF_8);
    }

    @Override
    public byte[] headerBytes() {
      return new byte[0];
    }

    @Override
    public byte[] footerBytes() {
      return new byte[0];
    }
  }
}
