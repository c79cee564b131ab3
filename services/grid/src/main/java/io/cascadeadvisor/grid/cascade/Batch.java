package io.cascadeadvisor.grid.cascade;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Runs numbered tasks on several threads, and hands over their results in order. Only a few chunks
 * of results are held at a time, however many tasks there are.
 */
public record Batch(int threads) {
  private static final int MAX_CHUNK = 64;
  private static final int CHUNKS_A_THREAD = 4;

  /** One task, done with its thread's own worker. */
  @FunctionalInterface
  public interface Task<W, R> {
    R run(W worker, long index);
  }

  public static Batch onEveryCore() {
    return new Batch(Runtime.getRuntime().availableProcessors());
  }

  /**
   * Runs tasks 0 to {@code count - 1}. The first exception from any argument ends the batch.
   *
   * @param workers makes what a thread needs for itself, such as a simulator
   * @param results called on this thread
   * @param progress told how many results have been handed over
   */
  public <W, R> void run(
      long count,
      Supplier<? extends W> workers,
      Task<W, R> task,
      Consumer<R> results,
      LongConsumer progress) {
    int window = threads * CHUNKS_A_THREAD;
    long chunk = Math.max(1, Math.min(MAX_CHUNK, count / window));
    ThreadLocal<W> worker = ThreadLocal.withInitial(workers);
    Deque<CompletableFuture<List<R>>> running = new ArrayDeque<>();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (long next = 0, done = 0; done < count; ) {
        for (; next < count && running.size() < window; next += chunk) {
          long first = next;
          long end = Math.min(count, next + chunk);
          running.add(
              CompletableFuture.supplyAsync(() -> runChunk(worker.get(), task, first, end), pool));
        }
        List<R> finished = running.remove().join();
        finished.forEach(results);
        done += finished.size();
        progress.accept(done);
      }
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdownNow();
    }
  }

  private static <W, R> List<R> runChunk(W worker, Task<W, R> task, long first, long end) {
    List<R> results = new ArrayList<>((int) (end - first));
    for (long index = first; index < end; index++) {
      results.add(task.run(worker, index));
    }
    return results;
  }
}
