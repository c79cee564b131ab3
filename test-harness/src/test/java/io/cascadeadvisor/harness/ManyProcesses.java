package io.cascadeadvisor.harness;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Makes the test classes that start many JVMs take turns, across Failsafe's forks. Two at once
 * starve a small machine until a service gives up on reaching Kafka.
 */
public final class ManyProcesses implements BeforeAllCallback, AfterAllCallback {
  private FileChannel turn;

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    turn =
        FileChannel.open(
            Schemas.ROOT.resolve("test-harness/target/many-processes.lock"), CREATE, WRITE);
    turn.lock();
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException {
    turn.close();
  }
}
