package io.cascadeadvisor.scorer.web;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import io.micronaut.context.BeanContext;
import io.micronaut.context.exceptions.BeanContextException;
import io.micronaut.http.ssl.CertificateProvider;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** The server's certificate chain and private key, in PEM. Renewed files are picked up. */
public record Tls(Path certificate, Path key) {
  private static final String PROVIDER = "micronaut.certificate.file.server.";
  private static final Duration REREAD = Duration.ofSeconds(10);

  public Tls {
    requireIn(certificate, "CERTIFICATE-----", "--tls-cert needs a certificate in PEM.");
    requireIn(key, "PRIVATE KEY-----", "--tls-key needs a private key in PEM.");
  }

  Map<String, Object> properties(int port) {
    return Map.ofEntries(
        Map.entry(PROVIDER + "format", "pem"),
        Map.entry(PROVIDER + "path", key.toAbsolutePath().toString()),
        Map.entry(PROVIDER + "certificate-path", certificate.toAbsolutePath().toString()),
        Map.entry(PROVIDER + "refresh-mode", "scheduler"),
        Map.entry(PROVIDER + "refresh-interval", REREAD),
        Map.entry("micronaut.server.ssl.enabled", true),
        Map.entry("micronaut.server.ssl.port", port),
        Map.entry("micronaut.server.ssl.key-name", "server"),
        Map.entry("micronaut.server.ssl.protocols", List.of("TLSv1.3", "TLSv1.2")));
  }

  /** Refuses a pair with which the server would start, and then fail every handshake. */
  public void verify(BeanContext context) {
    try {
      KeyStore store =
          Objects.requireNonNull(
              Mono.from(context.getBean(CertificateProvider.class).getKeyStore()).block(REREAD));
      String alias = store.aliases().nextElement();
      PrivateKey secret = (PrivateKey) store.getKey(alias, new char[0]);
      Signature signature =
          Signature.getInstance(
              switch (secret.getAlgorithm()) {
                case "RSA" -> "SHA256withRSA";
                case "EC" -> "SHA256withECDSA";
                default -> secret.getAlgorithm();
              });
      signature.initSign(secret);
      byte[] signed = signature.sign();
      signature.initVerify(store.getCertificate(alias).getPublicKey());
      if (!signature.verify(signed)) {
        throw unusable(null);
      }
    } catch (GeneralSecurityException | BeanContextException e) {
      throw unusable(e);
    }
  }

  private InputException unusable(@Nullable Exception cause) {
    return new InputException(
        "%s is not the key of %s, or cannot be read. Give the certificate's own RSA or EC key, without a passphrase."
            .formatted(key, certificate),
        cause);
  }

  private static void requireIn(Path file, String mark, String cure) {
    InputFile input = InputFile.open(file);
    if (!input.headText().contains(mark)) {
      throw input.fault(cure);
    }
  }
}
