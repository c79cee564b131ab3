package io.cascadeadvisor.core;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Works out how a file's text is encoded. */
final class Encodings {
  static final Charset WESTERN = Charset.forName("windows-1252");

  private Encodings() {}

  /** The encoding that a byte-order mark gives, or the zero bytes of unmarked UTF-16. */
  static @Nullable Charset marked(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    }
    if (start.startsWith("fffe") || start.matches("((?!00)..00){2}")) {
      return UTF_16LE;
    }
    if (start.startsWith("feff") || start.matches("(00(?!00)..){2}")) {
      return UTF_16BE;
    }
    return start.startsWith("efbbbf") ? UTF_8 : null;
  }

  /**
   * Settles the encoding from the whole file, since its first accent may come on its last row. Text
   * in a code page is almost never valid UTF-8 by accident, so a file that is mostly valid is
   * damaged UTF-8, and reading it in a code page would garble every good character.
   */
  static Charset of(InputFile file, @Nullable Charset codePage) throws IOException {
    Charset marked = marked(file.head());
    if (marked != null && !marked.equals(UTF_8)) {
      return marked;
    }
    long valid = 0;
    long invalid = 0;
    long row = 1;
    long firstInvalidRow = 0;
    try (Reader text = new InputStreamReader(file.bytes(), UTF_8)) {
      char[] buffer = new char[64 * 1024];
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '\n') {
            row++;
          } else if (buffer[i] == '\uFFFD') {
            firstInvalidRow = invalid++ == 0 ? row : firstInvalidRow;
          } else if (buffer[i] > Byte.MAX_VALUE) {
            valid++;
          }
        }
      }
    }
    if (invalid == 0 || isUtf8(file)) {
      return UTF_8;
    }
    if (marked != null || (codePage == null && valid >= invalid)) {
      throw new InputException(
          "%s, row %d: this row is not UTF-8, though the rest is. Save the file again as UTF-8, or name its code page with --encoding."
              .formatted(file, firstInvalidRow));
    }
    return codePage == null ? WESTERN : codePage;
  }

  /** Tells replacement characters that the file itself holds from those that decoding made. */
  private static boolean isUtf8(InputFile file) throws IOException {
    try (Reader text = new InputStreamReader(file.bytes(), UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
