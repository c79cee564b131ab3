package io.cascadeadvisor.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A user's file, however it was saved: gzipped or not, in any Unicode encoding or a Windows code
 * page, on disk or coming down a pipe. It may be read any number of times, so that a reader can
 * look at it before deciding what it is.
 */
public final class InputFile {
  /** The limit on a file, both as it is stored and unpacked. */
  public static final long MAX_BYTES = 2L << 30;

  private static final int HEAD_BYTES = 64 * 1024;
  private static final int GZIP_MAGIC = 0x8B1F;

  private final Path name;
  private final Path content;
  private final @Nullable Charset codePage;
  private final long maxBytes;
  private final byte[] head;
  private @Nullable Charset charset;

  private InputFile(Path name, @Nullable Charset codePage, long maxBytes) {
    this.name = name;
    this.codePage = codePage;
    this.maxBytes = maxBytes;
    try {
      content = Files.isRegularFile(name) ? name : spool();
      if (Files.size(content) > maxBytes) {
        throw tooLarge();
      }
      try (InputStream in = bytes()) {
        head = in.readNBytes(HEAD_BYTES);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Opens a file, or throws an {@link InputException} that says why it cannot be read. */
  public static InputFile open(Path file) {
    return open(file, null);
  }

  /** Opens a file whose text, unless it is Unicode, is in the given code page. */
  public static InputFile open(Path file, @Nullable Charset codePage) {
    return open(file, codePage, MAX_BYTES);
  }

  static InputFile open(Path file, @Nullable Charset codePage, long maxBytes) {
    return new InputFile(file, codePage, maxBytes);
  }

  /** The first bytes, unpacked: enough to tell what kind of file this is. */
  public byte[] head() {
    return head.clone();
  }

  /** The first bytes as text, without leading space. It may end in the middle of a character. */
  public String headText() {
    Charset marked = Encodings.marked(head);
    return new String(head, marked == null ? UTF_8 : marked).replace("\uFEFF", "").stripLeading();
  }

  /** The contents, unpacked. Reading beyond the limit throws an {@link InputException}. */
  public InputStream bytes() throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(content), HEAD_BYTES);
    try {
      in.mark(2);
      int magic = in.read() | in.read() << 8;
      in.reset();
      return new BoundedStream(
          magic == GZIP_MAGIC ? new GZIPInputStream(in, HEAD_BYTES) : in, maxBytes, this::tooLarge);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The contents as text, without a byte-order mark. */
  public BufferedReader text() throws IOException {
    Charset decoding = charset();
    BufferedReader text =
        new BufferedReader(new InputStreamReader(bytes(), decoding.newDecoder()), HEAD_BYTES);
    try {
      text.mark(1);
      if (text.read() != '\uFEFF') {
        text.reset();
      }
      return text;
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  /** A warning if {@link #text} had to assume a code page, which can only garble accents. */
  public @Nullable String encodingWarning() {
    return codePage == null && Encodings.WESTERN.equals(charset)
        ? name
            + " is not Unicode, and was read as windows-1252. If accents look wrong, name its code"
            + " page with --encoding."
        : null;
  }

  /** A fault of the whole file. */
  public InputException fault(String causeAndCure) {
    return new InputException(name + ": " + causeAndCure);
  }

  /** Explains a failure to read the file. */
  public InputException unreadable(IOException cause) {
    if (cause instanceof CharacterCodingException) {
      return fault(
          "this is not text in "
              + charset
              + ". Save it again as UTF-8, or name its code page with --encoding.");
    }
    if (cause instanceof EOFException || cause instanceof ZipException) {
      return fault("the packed data is damaged or cut short. Copy or export the file again.");
    }
    return InputException.unreadable(name, cause);
  }

  /** The path as the user gave it. */
  @Override
  public String toString() {
    return name.toString();
  }

  private Charset charset() throws IOException {
    if (charset == null) {
      charset = Encodings.of(this, codePage);
    }
    return charset;
  }

  /** Keeps what comes down a pipe, in a file that only this user can read. */
  private Path spool() throws IOException {
    try (InputStream in = new BoundedStream(Files.newInputStream(name), maxBytes, this::tooLarge)) {
      Path copy = Files.createTempFile("advisor-", ".input");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return copy;
    }
  }

  private InputException tooLarge() {
    return fault("it holds more than the limit of %,d MB. Split it.".formatted(maxBytes >> 20));
  }
}
