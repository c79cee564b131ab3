package io.cascadeadvisor.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.UUID;

/**
 * Writes a file so that a reader, or a crash, sees the old contents or the new and never a part.
 */
public final class AtomicFile {
  private AtomicFile() {}

  /** What goes into the file. It may close the stream. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Refuses a place that cannot be written. Call it before long work whose result goes there. */
  public static void checkWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder. Give the name of a file to write.");
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          file + ": the folder " + folder + " does not exist. Create it first.");
    }
    if (!isDevice(file) && !Files.isWritable(folder)) {
      throw new InputException(
          file + ": permission denied. Choose a folder that you can write to.");
    }
  }

  public static void write(Path file, Contents contents) {
    checkWritable(file);
    try {
      if (isDevice(file)) {
        copy(contents, file);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, contents);
      }
    } catch (IOException e) {
      String why = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new InputException(
          file + ": cannot be written (" + why + "). Check its folder and the free space.", e);
    }
  }

  /** A pipe or a device such as /dev/stdout, which must be written to and never replaced. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static void replace(Path file, Contents contents) throws IOException {
    Path draft = file.resolveSibling(".advisor-" + UUID.randomUUID() + ".tmp");
    try {
      copy(contents, draft);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void copy(Contents contents, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      contents.writeTo(out);
    }
  }

  /** Checks as {@link #checkWritable(Path)} does, and that the file is none of the inputs. */
  public static void checkWritable(Path file, Collection<Path> inputs) {
    checkWritable(file);
    for (Path input : inputs) {
      try {
        if (Files.exists(file) && Files.isSameFile(input, file)) {
          throw new InputException(file + ": this is one of the inputs. Give --out another name.");
        }
      } catch (IOException e) {
        throw InputException.unreadable(input, e);
      }
    }
  }
}
