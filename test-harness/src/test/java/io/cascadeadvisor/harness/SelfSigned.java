package io.cascadeadvisor.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A new key and its certificate for 127.0.0.1, in a PKCS #12 store. */
public record SelfSigned(Path store) {
  public static final String PASSWORD = "made-up-store";

  public static SelfSigned in(Path folder) throws Exception {
    Path store = folder.resolve("keys.p12");
    String options = "-genkeypair -alias key -keyalg EC -dname CN=test -ext san=ip:127.0.0.1";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of("-storepass", PASSWORD, "-keystore", store.toString()));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    return new SelfSigned(store);
  }

  public KeyStore keys() throws Exception {
    return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
  }

  public String certificatePem() throws Exception {
    return pem("CERTIFICATE", keys().getCertificate("key").getEncoded());
  }

  public String privateKeyPem() throws Exception {
    return pem("PRIVATE KEY", keys().getKey("key", PASSWORD.toCharArray()).getEncoded());
  }

  /** For a client that trusts this certificate alone. */
  public SSLContext trust() throws Exception {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(keys());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }

  private static String pem(String kind, byte[] bytes) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(kind, body, kind);
  }
}
