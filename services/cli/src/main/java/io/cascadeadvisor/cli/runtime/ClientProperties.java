package io.cascadeadvisor.cli.runtime;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;

/** Reads Kafka client properties. They hold secrets, so no message here quotes the file. */
final class ClientProperties {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*(\\.[\\w-]+)+|acks|retries");

  private ClientProperties() {}

  static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    InputFile input = InputFile.open(file);
    if (file.toFile().length() > MAX_BYTES) {
      throw input.fault("over 1 MiB, too large for Kafka client properties. Check the path.");
    }
    try (Reader text = input.text()) {
      properties.load(text);
    } catch (IOException | IllegalArgumentException e) {
      throw notProperties(file);
    }
    Map<String, String> settings = new HashMap<>();
    for (String name : properties.stringPropertyNames()) {
      if (!NAME.matcher(name).matches()) {
        throw notProperties(file);
      }
      settings.put(name, properties.getProperty(name).strip());
    }
    return settings;
  }

  private static InputException notProperties(Path file) {
    return new InputException(
        file
            + ": not Kafka client properties. Write one setting a line, such as"
            + " security.protocol=SASL_SSL, and double each backslash in a path.");
  }
}
