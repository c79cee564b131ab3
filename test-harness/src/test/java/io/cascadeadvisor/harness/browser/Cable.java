package io.cascadeadvisor.harness.browser;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;

/** A relay on loopback, which can go dead without a word or be plugged into another replica. */
final class Cable implements AutoCloseable {
  private final ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  volatile URI service;
  volatile boolean dead;

  private interface Work {
    void run() throws IOException;
  }

  Cable(URI service) throws IOException {
    this.service = service;
    apart(
        () -> {
          while (!socket.isClosed()) {
            Socket near = socket.accept();
            apart(() -> connect(near));
          }
        });
  }

  URI address() {
    return URI.create("http://127.0.0.1:" + socket.getLocalPort());
  }

  private void connect(Socket near) throws IOException {
    try (near) {
      Socket far = new Socket(service.getHost(), service.getPort());
      apart(() -> carry(far, near));
      carry(near, far);
    }
  }

  private void carry(Socket from, Socket to) throws IOException {
    try (to) {
      InputStream in = from.getInputStream();
      byte[] buffer = new byte[8192];
      for (int count; (count = in.read(buffer)) >= 0; ) {
        to.getOutputStream().write(buffer, 0, dead ? 0 : count);
      }
    }
  }

  private static void apart(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                // One side has hung up, which is how every connection ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
