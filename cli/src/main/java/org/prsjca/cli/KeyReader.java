package org.prsjca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.jspecify.annotations.Nullable;
import org.prsjca.ReKey;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import picocli.CommandLine.Option;

/** Reads keys for a command, and brings the options that this needs. */
final class KeyReader {
  private final Terminal terminal;

  @Option(
      names = "--scheme",
      paramLabel = "bls|waters",
      order = 90,
      description = "The scheme of a raw key, which does not name it (default: bls).")
  private @Nullable Scheme rawScheme;

  KeyReader(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Takes raw keys to be of this key's scheme, unless the user named one. */
  void expectSchemeOf(Key key) {
    if (rawScheme == null) {
      rawScheme = Scheme.of(key);
    }
  }

  PublicKey publicKey(Path file, String option) throws Failure {
    return publicKey(Item.read(terminal, file, option, Kind.PUBLIC_KEY, Kind.CERTIFICATE));
  }

  PublicKey publicKey(Item item) throws Failure {
    try {
      if (item.isRaw()) {
        return schemeOfRaw(item).keyFactory().generatePublic(new RawPublicKeySpec(item.bytes()));
      }
      byte[] der =
          item.kind() == Kind.CERTIFICATE
              ? item.certificate().getPublicKey().getEncoded()
              : item.bytes();
      return schemeOf(SubjectPublicKeyInfo.getInstance(der).getAlgorithm())
          .keyFactory()
          .generatePublic(new X509EncodedKeySpec(der));
    } catch (GeneralSecurityException e) {
      throw refused(item, e);
    }
  }

  PrivateKey privateKey(Path file, String option, Passphrase passphrase) throws Failure {
    return secretKey(unlocked(file, option, Kind.PRIVATE_KEY, passphrase));
  }

  ReKey reKey(Path file, String option, Passphrase passphrase) throws Failure {
    return (ReKey) secretKey(unlocked(file, option, Kind.RE_KEY, passphrase));
  }

  /** Decodes a private key or re-key, and wipes the item. */
  PrivateKey secretKey(Item item) throws Failure {
    try {
      if (!item.isRaw()) {
        return schemeOf(PrivateKeyInfo.getInstance(item.bytes()).getPrivateKeyAlgorithm())
            .keyFactory()
            .generatePrivate(new PKCS8EncodedKeySpec(item.bytes()));
      }
      Scheme scheme = schemeOfRaw(item);
      if (item.kind() == Kind.PRIVATE_KEY) {
        return scheme.keyFactory().generatePrivate(new RawPrivateKeySpec(item.bytes()));
      }
      var algorithm = new AlgorithmIdentifier(new ASN1ObjectIdentifier(scheme.reKeyOid()));
      byte[] pkcs8 = new PrivateKeyInfo(algorithm, item.bytes()).getEncoded();
      return scheme.keyFactory().generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
    } catch (GeneralSecurityException | IOException e) {
      throw refused(item, e);
    } finally {
      Arrays.fill(item.bytes(), (byte) 0);
    }
  }

  private Item unlocked(Path file, String option, Kind kind, Passphrase passphrase) throws Failure {
    Item item = Item.read(terminal, file, option, kind, Kind.ENCRYPTED_KEY);
    if (item.kind() == Kind.ENCRYPTED_KEY) {
      item = passphrase.unlock(item);
    }
    if (item.kind() != kind) {
      throw item.wrongKind(option, kind);
    }
    return item;
  }

  /** Either factory refuses another algorithm's key, and names the algorithm. */
  private static Scheme schemeOf(AlgorithmIdentifier algorithm) {
    return Scheme.ofKeyOid(algorithm.getAlgorithm().getId()).orElse(Scheme.BLS);
  }

  private Scheme schemeOfRaw(Item item) {
    if (rawScheme != null) {
      return rawScheme;
    }
    if (item.kind() == Kind.PRIVATE_KEY) { // which a hash looks just like
      terminal.tell(
          item.source() + ": taking 32 raw bytes as a PRS-BLS private key; --scheme chooses");
    } else if (item.bytes().length != KeyFacts.SHORT_KEY_BYTES) { // only BLS has short keys
      terminal.tell(item.source() + ": taking this raw key as PRS-BLS; --scheme chooses");
    }
    return Scheme.BLS;
  }

  private static Failure refused(Item item, Exception cause) {
    return Failure.error(
        item.source()
            + ": "
            + cause.getMessage()
            + "; use an undamaged key from 'prs keygen' or 'prs rekey'");
  }
}
