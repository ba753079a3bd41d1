package org.prsjca.tls;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;

/**
 * Closes a way around name constraints. If a server's certificate has no DNS name, the JDK matches
 * the host against its common name, wildcards and international names included. But it holds only a
 * plain domain name to the constraints, so {@code CN=*.victim.example} would pass a cross
 * certificate that permits {@code a.example}.
 */
final class CommonNames {
  /** A common name that is given in hex, or that has a star or a character beyond ASCII. */
  private static final Pattern UNCHECKED =
      Pattern.compile("(?s)(?:^|[,+])CN=(?:#|(?:\\\\\\p{ASCII}|[\\p{ASCII}&&[^*,+\\\\]])*+[^,+])");

  private CommonNames() {}

  /** The chain is a server's, and the JDK has accepted it. */
  static void requireConstrained(X509Certificate[] chain) throws CertificateException {
    boolean hasConstraints =
        Stream.of(chain)
            .skip(1)
            .anyMatch(above -> above.getExtensionValue(Extension.nameConstraints.getId()) != null);
    if (hasConstraints && !hasDnsName(chain[0]) && hasUncheckedName(chain[0])) {
      throw new CertificateException(
          "name constraints cannot be checked on the server's common name; its certificate needs"
              + " a DNS name among its subject alternative names");
    }
  }

  private static boolean hasDnsName(X509Certificate certificate) throws CertificateException {
    Collection<List<?>> names = certificate.getSubjectAlternativeNames();
    return names != null && names.stream().anyMatch(it -> it.get(0).equals(GeneralName.dNSName));
  }

  /** This form shows each string as the JDK decodes it, and escapes the commas in it. */
  private static boolean hasUncheckedName(X509Certificate certificate) {
    return UNCHECKED.matcher(certificate.getSubjectX500Principal().getName()).find();
  }
}
