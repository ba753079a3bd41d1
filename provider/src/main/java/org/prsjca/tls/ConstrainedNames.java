package org.prsjca.tls;

import java.io.IOException;
import java.security.cert.CertificateException;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.prsjca.der.Value;

/**
 * Closes two ways around the JDK's check of name constraints, on which a cross certificate rests.
 * Each method takes a chain that the JDK has accepted.
 */
final class ConstrainedNames {
  private static final String NAME_CONSTRAINTS = "2.5.29.30";
  private static final String COMMON_NAME = "2.5.4.3";
  private static final Integer DNS_NAME = 2;

  /** UTF8String, PrintableString, TeletexString and IA5String, which all agree on ASCII. */
  private static final Set<Integer> BYTE_STRINGS = Set.of(0x0c, 0x13, 0x14, 0x16);

  private ConstrainedNames() {}

  /**
   * The JDK merges a chain's constraints. If a lower authority excludes all that a higher one
   * permits, nothing is left of either, and every name passes. So each is checked by itself here.
   */
  static void checkPeer(X509Certificate[] chain) throws CertificateException {
    try {
      for (byte[] constraints : constraintsIn(chain)) {
        var selector = new X509CertSelector();
        selector.setNameConstraints(Value.read(constraints).octets());
        if (!selector.match(chain[0])) {
          throw new CertificateException("name constraints check failed");
        }
      }
    } catch (IOException | IndexOutOfBoundsException e) { // the JDK's, for IPv4 against IPv6
      throw new CertificateException("name constraints cannot be checked", e);
    }
  }

  /**
   * If a server's certificate has no DNS name, the JDK matches the host against its common name,
   * wildcards and international names included. But it holds only a plain domain name to the
   * constraints, so {@code CN=*.b.example} would pass those that permit {@code a.example}.
   */
  static void checkServer(X509Certificate[] chain) throws CertificateException {
    checkPeer(chain);
    if (!constraintsIn(chain).isEmpty() && !hasDnsName(chain[0]) && !hasPlainName(chain[0])) {
      throw new CertificateException(
          "name constraints cannot be checked on the server's common name; its certificate needs"
              + " a DNS name among its subject alternative names");
    }
  }

  /** Without those of a root, which the JDK does not enforce. */
  private static List<byte[]> constraintsIn(X509Certificate[] chain) {
    List<byte[]> all = new ArrayList<>();
    for (X509Certificate above : List.of(chain).subList(1, chain.length)) {
      byte[] extension = above.getExtensionValue(NAME_CONSTRAINTS);
      if (extension != null
          && !above.getSubjectX500Principal().equals(above.getIssuerX500Principal())) {
        all.add(extension);
      }
    }
    return all;
  }

  private static boolean hasDnsName(X509Certificate certificate) throws CertificateException {
    Collection<List<?>> names = certificate.getSubjectAlternativeNames();
    return names != null && names.stream().anyMatch(name -> DNS_NAME.equals(name.get(0)));
  }

  /** It reads the encoding, since JDK 17 prints a BMPString as if it were UTF-8. */
  private static boolean hasPlainName(X509Certificate certificate) {
    try {
      for (Value part : Value.read(certificate.getSubjectX500Principal().getEncoded()).fields()) {
        for (Value attribute : part.fields()) {
          if (attribute.field(0).isOid(COMMON_NAME) && !isPlain(attribute.field(1))) {
            return false;
          }
        }
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** The 64 characters that a common name may have need a header of two bytes. */
  private static boolean isPlain(Value name) {
    byte[] bytes = name.encoding();
    return BYTE_STRINGS.contains(name.tag())
        && bytes[1] >= 0
        && IntStream.range(2, bytes.length).allMatch(i -> bytes[i] >= ' ' && bytes[i] != '*');
  }
}
