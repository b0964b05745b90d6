package org.cplp.vda5050.internal.mqtt;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.cplp.api.model.InvalidInputException;

/** Sets up TLS for a broker whose certificate the system does not trust. */
final class Certificates {
  private Certificates() {}

  static SSLSocketFactory trusting(Path pem) {
    try (InputStream in = new ByteArrayInputStream(withoutEncoding(Files.readAllBytes(pem)))) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("trusted-" + store.size(), certificate);
      }
      if (store.size() == 0) {
        throw new CertificateException("the file is empty");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException e) {
      throw new InvalidInputException(
          pem + ": the certificate file cannot be read; check the path", e);
    } catch (GeneralSecurityException e) {
      throw new InvalidInputException(
          pem + ": expected certificates in PEM format (" + e.getMessage() + ")", e);
    }
  }

  /** PEM is ASCII, so a byte-order mark and the zero bytes of UTF-16 can simply be dropped. */
  private static byte[] withoutEncoding(byte[] file) {
    String text = new String(file, StandardCharsets.ISO_8859_1).replace("\0", "");
    int begin = text.indexOf("-----BEGIN");
    return begin < 0 ? file : text.substring(begin).getBytes(StandardCharsets.ISO_8859_1);
  }
}
