package io.cascadeadvisor.core;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** A stream that refuses to go on beyond a number of bytes. */
public final class BoundedStream extends InputStream {
  private final InputStream in;
  private final Supplier<InputException> refusal;
  private long left;

  public BoundedStream(InputStream in, long maxBytes, Supplier<InputException> refusal) {
    this.in = in;
    this.left = maxBytes;
    this.refusal = refusal;
  }

  @Override
  public int read() throws IOException {
    int next = in.read();
    spend(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    spend(Math.max(count, 0));
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void spend(int bytes) {
    left -= bytes;
    if (left < 0) {
      throw refusal.get();
    }
  }
}
