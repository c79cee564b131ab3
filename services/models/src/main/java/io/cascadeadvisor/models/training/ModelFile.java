package io.cascadeadvisor.models.training;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.cascadeadvisor.core.AtomicFile;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.models.Lines;
import io.cascadeadvisor.models.ModelInfo;
import io.cascadeadvisor.models.SeverityThresholds;
import io.cascadeadvisor.models.size.SizeOutlook;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A model on disk: the line {@code cascade-advisor-model VERSION SHA-256}, and then what that
 * checksum covers: two lines of JSON under gzip. The first holds what every model has, and the
 * second its method's parameters.
 */
public final class ModelFile {
  static final int VERSION = 1;
  static final int MAX_BYTES = 256 << 20;
  static final long MAX_UNPACKED_BYTES = 1L << 30;

  private static final String MAGIC = "cascade-advisor-model";
  private static final Pattern HEADER = Pattern.compile(MAGIC + " (\\d{1,9})( [0-9a-f]{64}\n)?");
  private static final int HEADER_BYTES = 128;
  private static final int DIGEST_DIGITS = 16;

  private record Common(
      ModelInfo info,
      SeverityThresholds thresholds,
      SizeOutlook sizes,
      List<Line> lines,
      List<Integer> trips) {
    Common {
      Objects.requireNonNull(info.rule());
      Objects.requireNonNull(thresholds);
      Objects.requireNonNull(sizes);
    }
  }

  private ModelFile() {}

  /** Replaces the file in one step, so that a reader never sees a part of it. */
  public static void write(TrainedModel model, Path file) {
    byte[] bytes = encode(model);
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(file);
    }
    AtomicFile.write(file, out -> out.write(bytes));
  }

  /**
   * Reads a model.
   *
   * @throws InputException naming the file, if it is missing, damaged, too large, from a newer
   *     version or no model at all
   */
  public static TrainedModel read(Path file) {
    byte[] bytes = load(file);
    Matcher header = HEADER.matcher(beginning(bytes));
    if (!header.lookingAt()) {
      throw damaged(file, "its first line is cut or altered");
    }
    if (Integer.parseInt(header.group(1)) > VERSION) {
      throw new InputException(
          "%s: a newer Cascade Advisor wrote this model (format %s; this one reads up to %d)."
                  .formatted(file, header.group(1), VERSION)
              + " Upgrade, or train the model again.");
    }
    String checksum = header.group(2);
    if (checksum == null
        || Integer.parseInt(header.group(1)) == 0
        || !checksum.strip().equals(sha256(bytes, header.end()))) {
      throw damaged(file, "its checksum does not match");
    }
    try {
      return decode(bytes, header.end());
    } catch (InputException e) {
      throw new InputException(file + ": this version cannot use the model. " + e.getMessage(), e);
    } catch (JsonProcessingException e) {
      throw damaged(file, e.getOriginalMessage());
    } catch (IOException | RuntimeException e) {
      throw damaged(file, "its contents do not fit together: " + e.getMessage());
    }
  }

  static String digest(TrainedModel model) {
    return digest(encode(model));
  }

  private static String digest(byte[] file) {
    return sha256(file, 0).substring(0, DIGEST_DIGITS);
  }

  /** Looks at the beginning first, so that a large file of another kind is refused at once. */
  private static byte[] load(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(HEADER_BYTES);
      if (!beginning(head).startsWith(MAGIC)) {
        throw new InputException(
            file + ": not a model file. Make one with 'advisor train INPUT --out MODEL'.");
      }
      if (Files.size(file) > MAX_BYTES) {
        throw tooLarge(file);
      }
      byte[] rest = in.readNBytes(MAX_BYTES);
      byte[] whole = Arrays.copyOf(head, head.length + rest.length);
      System.arraycopy(rest, 0, whole, head.length, rest.length);
      return whole;
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static TrainedModel decode(byte[] bytes, int from) throws IOException {
    requireBounded(unpack(bytes, from));
    try (JsonParser json = Json.MAPPER.createParser(unpack(bytes, from))) {
      Common common = json.readValueAs(Common.class);
      Lines lines = new Lines(common.lines(), common.trips());
      return new TrainedModel(
          common.info(),
          lines,
          Method.named(common.info().method()).read(lines, json),
          common.sizes(),
          common.thresholds(),
          digest(bytes));
    }
  }

  /** Measures the unpacked size before anything is built from it. */
  private static void requireBounded(InputStream unpacked) throws IOException {
    try (unpacked) {
      byte[] buffer = new byte[1 << 16];
      long total = 0;
      for (int read = unpacked.read(buffer); read >= 0; read = unpacked.read(buffer)) {
        total += read;
        if (total > MAX_UNPACKED_BYTES) {
          throw new InputException("It unpacks to more than 1 GB. Train on fewer cascades.");
        }
      }
    }
  }

  private static InputStream unpack(byte[] bytes, int from) throws IOException {
    return new GZIPInputStream(new ByteArrayInputStream(bytes, from, bytes.length - from), 1 << 16);
  }

  private static byte[] encode(TrainedModel model) {
    Common common =
        new Common(
            model.info(),
            model.thresholds(),
            model.sizes(),
            model.lines(),
            model.catalogue().trips());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed, 1 << 16)) {
      for (Record part : List.of(common, model.forecaster().parameters())) {
        out.write(Json.bytes(part));
        out.write('\n');
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] body = packed.toByteArray();
    ByteArrayOutputStream file = new ByteArrayOutputStream(HEADER_BYTES + body.length);
    file.writeBytes((MAGIC + " " + VERSION + " " + sha256(body, 0) + "\n").getBytes(ISO_8859_1));
    file.writeBytes(body);
    return file.toByteArray();
  }

  private static String beginning(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), ISO_8859_1);
  }

  private static String sha256(byte[] bytes, int from) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update(bytes, from, bytes.length - from);
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  private static InputException damaged(Path file, String why) {
    return new InputException(
        "%s: the model file is damaged (%s). Copy it again, or train the model again."
            .formatted(file, why));
  }

  private static InputException tooLarge(Path file) {
    return new InputException(
        "%s: a model file may hold %d MB at most. Train on fewer cascades."
            .formatted(file, MAX_BYTES >> 20));
  }
}
