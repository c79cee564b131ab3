package io.cascadeadvisor.cli.runtime;

import io.cascadeadvisor.cli.support.Failure;
import io.cascadeadvisor.messages.kafka.Worker;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * The span of a command that starts things. However it ends, by Ctrl-C, SIGTERM, an interrupt, a
 * fault or its own accord, what it owns is closed, the newest first.
 */
public final class Lifetime {
  /** Less than the 30 seconds after which Kubernetes kills a pod. */
  private static final Duration STOP_LIMIT = Duration.ofSeconds(25);

  private static final Duration GLANCE = Duration.ofMillis(20);
  private static final Duration START_LIMIT = Duration.ofMinutes(2);

  private final Deque<AutoCloseable> owned = new ArrayDeque<>();
  private final List<Supplier<Worker.Health>> vital = new ArrayList<>();
  private final CountDownLatch stop = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);

  private Lifetime() {}

  /** Runs the work on this thread. A request to stop ends it, quietly, at its next wait. */
  public static void run(Consumer<Lifetime> work) {
    Lifetime life = new Lifetime();
    Thread hook = new Thread(life::stopAndWait, "advisor-signal");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      work.accept(life);
    } catch (Stopped e) {
      // That is how a command that runs until told otherwise ends.
    } finally {
      life.closeAll();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The hook is what stopped the work.
      }
    }
  }

  public <T extends AutoCloseable> T own(T resource) {
    owned.push(resource);
    return resource;
  }

  /** Starts a worker, owns it, and depends on it. */
  public <T extends Worker> T start(T worker) {
    own(worker).start();
    dependOn(worker::health);
    return worker;
  }

  /** From now on, every wait fails once this is dead. */
  public void dependOn(Supplier<Worker.Health> health) {
    vital.add(health);
  }

  /** Asks the work to end. Any thread may. */
  public void stop() {
    stop.countDown();
  }

  /** Lets time pass. Even with none, it is a point at which the work may end. */
  public void rest(Duration time) {
    try {
      if (stop.await(time.toNanos(), TimeUnit.NANOSECONDS)) {
        throw new Stopped();
      }
    } catch (InterruptedException e) {
      throw new Stopped();
    }
    for (Supplier<Worker.Health> supplier : vital) {
      Worker.Health health = supplier.get();
      if (health.state() == Worker.State.DEAD) {
        throw new Failure("The pipeline has stopped: " + health.detail());
      }
    }
  }

  public void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      rest(GLANCE);
    }
  }

  /**
   * Starts work that owns nothing on another thread. The answer waits for its result, or throws
   * what it threw.
   */
  public <T> Supplier<T> meanwhile(Supplier<T> work) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(work, Lifetime::runAsDaemon);
    return () -> {
      await(result::isDone);
      try {
        return result.join();
      } catch (CompletionException e) {
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    };
  }

  private static void runAsDaemon(Runnable work) {
    Thread thread = new Thread(work, "advisor-meanwhile");
    thread.setDaemon(true);
    thread.start();
  }

  /** Depends on a pipeline that holds no old state, and waits for it to start. */
  public void awaitReady(Supplier<Worker.Health> health) {
    dependOn(health);
    long deadline = System.nanoTime() + START_LIMIT.toNanos();
    await(() -> health.get().state() == Worker.State.READY || System.nanoTime() - deadline > 0);
    if (System.nanoTime() - deadline > 0) {
      throw new Failure(
          "The pipeline did not start (%s). Run again with --library-log-level warn to see why."
              .formatted(health.get().detail()));
    }
  }

  /** Waits for a request to stop. */
  public void awaitStop() {
    while (true) {
      rest(Duration.ofMillis(500));
    }
  }

  private void closeAll() {
    while (!owned.isEmpty()) {
      try {
        owned.pop().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Lifetime.class)
            .warn("A part did not stop cleanly: {}", e.toString());
      }
    }
    closed.countDown();
  }

  private void stopAndWait() {
    stop();
    try {
      closed.await(STOP_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Stopped extends RuntimeException {}
}
