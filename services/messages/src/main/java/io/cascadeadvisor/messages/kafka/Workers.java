package io.cascadeadvisor.messages.kafka;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The workers of one process, which is as healthy as the worst of them. */
public final class Workers implements AutoCloseable {
  private final List<Worker> running = new CopyOnWriteArrayList<>();

  /** Starts a worker, and takes on closing it. */
  public void start(Worker worker) {
    running.add(worker);
    worker.start();
  }

  /** The running worker of a kind, if there is one. */
  public <T extends Worker> Optional<T> find(Class<T> kind) {
    return running.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }

  /** Each worker's health, by name, in the order of starting. */
  public Map<String, Worker.Health> each() {
    Map<String, Worker.Health> health = new LinkedHashMap<>();
    running.forEach(worker -> health.put(worker.name(), worker.health()));
    return health;
  }

  /** The worst health, with its worker's name in the detail. */
  public Worker.Health health() {
    Worker.Health worst =
        running.isEmpty() ? Worker.Health.waiting("starting") : Worker.Health.READY;
    for (Map.Entry<String, Worker.Health> entry : each().entrySet()) {
      Worker.Health health = entry.getValue();
      if (health.state().compareTo(worst.state()) > 0) {
        worst = new Worker.Health(health.state(), entry.getKey() + ": " + health.detail());
      }
    }
    return worst;
  }

  /** Closes them all at once, so that with Kafka gone their time limits do not add up. */
  @Override
  public void close() {
    List<Thread> closing =
        running.stream().map(worker -> new Thread(worker::close, "advisor-stop")).toList();
    closing.forEach(Thread::start);
    try {
      for (Thread thread : closing) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
