package io.cascadeadvisor.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A fault in what the user supplied. The message is all that the user sees, so it names the place,
 * the cause and the cure.
 */
public class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Explains why a file could not be read. */
  public static InputException unreadable(Path file, IOException cause) {
    String why;
    if (Files.isDirectory(file)) {
      why = "this is a folder. Name a file inside it.";
    } else if (cause instanceof NoSuchFileException) {
      why = "no such file. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      why = "permission denied. Make the file readable.";
    } else {
      why = "cannot be read (" + cause.getMessage() + "). Check that the file is whole.";
    }
    return new InputException(file + ": " + why, cause);
  }
}
