package io.cascadeadvisor.scorer.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tokens that an administrator has listed, a line each: {@code NAME ROLE[,ROLE] TOKEN}. Only their
 * digests are kept and compared, so neither a log nor the time that a lookup takes gives one away.
 * No message here quotes the list.
 */
public final class StaticTokens {
  static final Duration REREAD = Duration.ofSeconds(2);

  private static final Logger LOG = LoggerFactory.getLogger(StaticTokens.class);
  private static final int MIN_TOKEN_CHARS = 16;
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final Pattern ENTRY =
      Pattern.compile("(.{1," + Caller.MAX_NAME_CHARS + "}) (\\S+) (\\S+)");
  private static final Pattern TOKEN = Pattern.compile("[!-~]{" + MIN_TOKEN_CHARS + ",}");

  private final @Nullable Path file;
  private final Clock clock;
  private Map<String, Caller> holders;
  private Instant readAt;
  private @Nullable String complaint;

  private StaticTokens(Map<String, Caller> holders, @Nullable Path file, Clock clock) {
    this.holders = holders;
    this.file = file;
    this.clock = clock;
    this.readAt = clock.instant();
  }

  /** A list that never changes. Semicolons may stand for line breaks. */
  public static StaticTokens of(String list) {
    return new StaticTokens(
        atLeastOne(list.replace(';', '\n'), "--tokens"), null, Clock.systemUTC());
  }

  /** A file that is read again as it changes, so that tokens come and go without a restart. */
  public static StaticTokens following(Path file, Clock clock) {
    return new StaticTokens(atLeastOne(text(file), file.toString()), file, clock);
  }

  synchronized @Nullable Caller holderOf(String token) {
    Instant now = clock.instant();
    if (file != null && Duration.between(readAt, now).abs().compareTo(REREAD) >= 0) {
      readAt = now;
      reread(file);
    }
    return holders.get(digest(token));
  }

  /** A slip of the pen must not lock a control room out, so a faulty file changes nothing. */
  private void reread(Path source) {
    try {
      holders = parse(text(source), source.toString());
      complaint = null;
    } catch (InputException e) {
      if (!String.valueOf(e.getMessage()).equals(complaint)) {
        LOG.warn("The earlier tokens still hold. {}", e.getMessage());
      }
      complaint = e.getMessage();
    }
  }

  private static String text(Path file) {
    InputFile input = InputFile.open(file);
    if (file.toFile().length() > MAX_FILE_BYTES) {
      throw input.fault("over 1 MiB, too large for a list of tokens. Check the path.");
    }
    try (Reader reader = input.text()) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw input.unreadable(e);
    }
  }

  private static Map<String, Caller> atLeastOne(String list, String source) {
    Map<String, Caller> holders = parse(list, source);
    if (holders.isEmpty()) {
      throw new InputException(source + ": there is no token. Add a line: NAME ROLES TOKEN.");
    }
    return holders;
  }

  private static Map<String, Caller> parse(String list, String source) {
    Map<String, Caller> holders = new HashMap<>();
    List<String> lines = list.lines().toList();
    for (int row = 0; row < lines.size(); row++) {
      String line = lines.get(row).replaceAll("\\h+", " ").replaceAll(" ?, ?", ",").strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String place = "%s, line %d: ".formatted(source, row + 1);
      Matcher entry = ENTRY.matcher(line);
      if (!entry.matches()) {
        throw new InputException(
            place + "write a name, roles and a token, such as 'desk-1 read,acknowledge TOKEN'.");
      }
      Caller holder = new Caller(entry.group(1), roles(entry.group(2), place), true);
      if (!TOKEN.matcher(entry.group(3)).matches()) {
        throw new InputException(
            place
                + "a token needs %d or more ASCII characters. Make one with 'openssl rand -hex 32'."
                    .formatted(MIN_TOKEN_CHARS));
      }
      if (holders.put(digest(entry.group(3)), holder) != null) {
        throw new InputException(place + "this token is listed twice. Give each name its own.");
      }
    }
    return holders;
  }

  private static Set<Role> roles(String labels, String place) {
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (String label : labels.split(",", -1)) {
      roles.add(
          Role.named(label)
              .orElseThrow(
                  () ->
                      new InputException(
                          place
                              + "before the token come its roles: read, acknowledge or publish, with commas between.")));
    }
    return roles;
  }

  private static String digest(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
