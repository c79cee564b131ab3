package io.cascadeadvisor.grouper;

import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Loop;
import io.cascadeadvisor.messages.kafka.Namespace;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Aborts the groupers' transactions that have outlived their timeout. A killed grouper's holds up
 * every reader and its own successor, and by default a broker looks for those only every 10 s.
 */
final class AbandonedTransactions extends Loop {
  private static final Logger LOG = LoggerFactory.getLogger(AbandonedTransactions.class);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);
  private static final int ANSWER_MS = 2_000;

  private final Admin admin;
  private final Duration timeout;
  private final Predicate<String> isGroupers;

  AbandonedTransactions(Cluster cluster, Namespace namespace, Duration timeout) {
    super("transactions");
    this.admin = cluster.admin();
    this.timeout = timeout;
    // Kafka Streams adds a process's UUID and a thread's number.
    this.isGroupers =
        Pattern.compile(Pattern.quote(namespace.grouperGroup()) + "-[-0-9a-f]{36}-\\d+")
            .asMatchPredicate();
  }

  @Override
  protected void step() throws InterruptedException {
    try {
      List<String> abandoned = abandoned();
      if (!abandoned.isEmpty()) {
        admin
            .fenceProducers(abandoned, new FenceProducersOptions().timeoutMs(ANSWER_MS))
            .all()
            .get();
        LOG.info("Aborted what a stopped grouper left uncommitted. Its events are read again.");
      }
    } catch (ExecutionException e) {
      LOG.debug("Abandoned transactions are left to the broker", e);
    }
    rest(BETWEEN_LOOKS);
  }

  /** The brokers tell a transaction's age, so that no clock here can be wrong about it. */
  private List<String> abandoned() throws ExecutionException, InterruptedException {
    ListTransactionsOptions overdue =
        new ListTransactionsOptions()
            .filterStates(List.of(TransactionState.ONGOING))
            .filterOnDuration(timeout.toMillis())
            .timeoutMs(ANSWER_MS);
    return admin.listTransactions(overdue).all().get().stream()
        .map(TransactionListing::transactionalId)
        .filter(isGroupers)
        .toList();
  }

  @Override
  protected void finish() {
    admin.close(Duration.ZERO);
  }
}
