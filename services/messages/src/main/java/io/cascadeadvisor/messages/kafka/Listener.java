package io.cascadeadvisor.messages.kafka;

import io.cascadeadvisor.messages.Message;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Follows a subscription on a thread of its own. */
public final class Listener<T extends Message> extends Loop {
  private static final Duration POLL = Duration.ofMillis(50);

  private final Subscription<T> subscription;
  private final Consumer<List<T>> receiver;
  private final Queue<CompletableFuture<Boolean>> catchingUp = new ConcurrentLinkedQueue<>();

  /** Takes the subscription over. The receiver is handed each batch that is not empty. */
  public Listener(String name, Subscription<T> subscription, Consumer<List<T>> receiver) {
    super(name);
    this.subscription = subscription;
    this.receiver = receiver;
  }

  /** Completes once the receiver has had everything that the topic holds now. */
  public Future<?> caughtUp() {
    CompletableFuture<Boolean> caughtUp = new CompletableFuture<>();
    catchingUp.add(caughtUp);
    return caughtUp;
  }

  @Override
  protected void step() {
    List<T> messages = subscription.poll(POLL);
    if (!messages.isEmpty()) {
      receiver.accept(messages);
    } else if (!catchingUp.isEmpty() && subscription.isAtEnd()) {
      catchingUp.remove().complete(true);
    }
  }

  @Override
  protected void finish() {
    subscription.close();
  }
}
