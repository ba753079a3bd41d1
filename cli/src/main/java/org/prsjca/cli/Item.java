package org.prsjca.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CRLException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;

/** A key, signature, certificate or CRL, taken out of whatever form its file had. */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
record Item(Path source, Kind kind, byte[] bytes, boolean wasText) {
  private static final int MAX_FILE_BYTES = 1 << 20;

  /** Everything that a file holds, each thing once. A file of no known kind is one UNKNOWN. */
  static List<Item> readAll(Terminal terminal, Path file) throws Failure {
    byte[] content = readSmallFile(terminal, file);
    // DER comes first, since a certificate can hold text that looks like PEM.
    List<byte[]> armored =
        Kind.sequence(content).isPresent() ? List.of() : Armor.find(Text.decode(content));
    if (armored.isEmpty()) {
      return List.of(new Item(file, Kind.of(content), content, false));
    }
    Set<ByteBuffer> seen = new HashSet<>();
    return armored.stream()
        .filter(bytes -> seen.add(ByteBuffer.wrap(bytes)))
        .map(bytes -> new Item(file, Kind.of(bytes), bytes, true))
        .toList();
  }

  /** The file's only item of the first of these kinds that it has. */
  static Item read(Terminal terminal, Path file, String option, Kind... kinds) throws Failure {
    return choose(readAll(terminal, file), option, kinds);
  }

  static Item choose(List<Item> items, String option, Kind... kinds) throws Failure {
    for (Kind kind : kinds) {
      List<Item> matches = items.stream().filter(item -> item.kind == kind).toList();
      if (matches.size() > 1) {
        throw Failure.error(
            "%s: this holds %d different %ss; give %s a file with just one"
                .formatted(matches.get(0).source, matches.size(), kind.noun(), option));
      }
      if (!matches.isEmpty()) {
        return matches.get(0);
      }
    }
    throw items.stream()
        .filter(item -> item.kind != Kind.UNKNOWN)
        .findFirst()
        .orElse(items.get(0))
        .wrongKind(option, kinds[0]);
  }

  static byte[] readSmallFile(Terminal terminal, Path file) throws Failure {
    try (InputStream in = terminal.open(file)) {
      byte[] content = in.readNBytes(MAX_FILE_BYTES + 1);
      if (content.length > MAX_FILE_BYTES) {
        throw Failure.error(
            file
                + ": this is over 1 MiB, the limit for a key, signature, certificate or CRL; check the name");
      }
      return content;
    } catch (IOException e) {
      throw Failure.cannot("read", file, e);
    }
  }

  Failure wrongKind(String option, Kind wanted) {
    return Failure.error(
        source + ": this is " + description() + "; " + option + " needs " + wanted.phrase());
  }

  String description() {
    if (kind != Kind.UNKNOWN) {
      return kind.phrase();
    }
    if (bytes.length == 0) {
      return "empty";
    }
    return Armor.diagnose(Text.decode(bytes))
        .orElse(kind.phrase() + " in PEM, DER, base64, hex or raw form, or it is damaged");
  }

  /** The OID of a key in DER that is not one of ours. */
  Optional<String> foreignAlgorithm() {
    if (isRaw() || (kind != Kind.PUBLIC_KEY && kind != Kind.PRIVATE_KEY)) {
      return Optional.empty();
    }
    AlgorithmIdentifier algorithm =
        kind == Kind.PUBLIC_KEY
            ? SubjectPublicKeyInfo.getInstance(bytes).getAlgorithm()
            : PrivateKeyInfo.getInstance(bytes).getPrivateKeyAlgorithm();
    return Optional.of(algorithm.getAlgorithm().getId())
        .filter(oid -> Scheme.ofKeyOid(oid).isEmpty());
  }

  boolean isRaw() {
    return Kind.sequence(bytes).isEmpty();
  }

  X509Certificate certificate() throws Failure {
    try {
      return (X509Certificate) x509().generateCertificate(new ByteArrayInputStream(bytes));
    } catch (CertificateException e) {
      throw damaged(e);
    }
  }

  X509CRL crl() throws Failure {
    try {
      return (X509CRL) x509().generateCRL(new ByteArrayInputStream(bytes));
    } catch (CertificateException | CRLException e) {
      throw damaged(e);
    }
  }

  private static CertificateFactory x509() throws CertificateException {
    return CertificateFactory.getInstance("X.509");
  }

  private Failure damaged(GeneralSecurityException cause) {
    return Failure.error(source + ": this is damaged (" + cause.getMessage() + "); get a new copy");
  }
}
