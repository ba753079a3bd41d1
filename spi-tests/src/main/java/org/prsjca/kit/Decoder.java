package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.prsjca.kit.Subject.MESSAGE;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.prsjca.Combination;
import org.prsjca.Combination.Verdict;
import org.prsjca.Quorum;
import org.prsjca.ReKeyShare;

/**
 * The places where bytes from outside come in. Whatever the bytes, the answer must be a result or
 * the documented refusal, and the same as the reference provider's.
 */
enum Decoder {
  SIGNATURE,
  PUBLIC_KEY,
  PRIVATE_KEY,
  SERIALIZED_KEY,
  QUORUM,
  SHARE,
  PARTIAL;

  private static final String REFUSED = "refused";
  private static final Map<Scheme, Cast> CASTS = new ConcurrentHashMap<>();
  private static final Map<Scheme, Proxies> PROXIES = new ConcurrentHashMap<>();
  private static final Map<List<Object>, PublicKey> COPIES = new ConcurrentHashMap<>();

  /** Those that the provider under test has. */
  static Set<Decoder> offered() {
    return EnumSet.range(SIGNATURE, Settings.offersThreshold() ? PARTIAL : SERIALIZED_KEY);
  }

  /** Valid inputs, to start mutations from. */
  List<byte[]> samples(Scheme scheme) throws GeneralSecurityException, IOException {
    Cast cast = cast(scheme);
    PublicKey publicKey = cast.alice.getPublic();
    PrivateKey privateKey = cast.alice.getPrivate();
    Subject subject = new Subject(scheme);
    return switch (this) {
      case SIGNATURE ->
          List.of(subject.sign(cast.alice, MESSAGE, 1), subject.sign(cast.alice, MESSAGE, 3));
      case PUBLIC_KEY ->
          List.of(
              publicKey.getEncoded(),
              new SubjectPublicKeyInfo(withNull(scheme.keyOid()), subject.raw(publicKey))
                  .getEncoded());
      case PRIVATE_KEY ->
          List.of(
              privateKey.getEncoded(),
              cast.aliceToBob.getEncoded(),
              new PrivateKeyInfo(
                      withNull(scheme.keyOid()),
                      subject.raw(privateKey),
                      new DERSet(),
                      subject.raw(publicKey))
                  .getEncoded());
      case SERIALIZED_KEY -> {
        List<Key> keys = new ArrayList<>(List.of(publicKey, privateKey, cast.aliceToBob));
        if (Settings.offersThreshold()) {
          keys.addAll(List.of(proxies(scheme).quorum, proxies(scheme).shares.get(0)));
        }
        List<byte[]> streams = new ArrayList<>();
        for (Key key : keys) {
          streams.add(Serialization.write(key));
        }
        yield streams;
      }
      case QUORUM -> {
        Quorum quorum = proxies(scheme).quorum;
        yield List.of(
            quorum.getEncoded(),
            new SubjectPublicKeyInfo(withNull(scheme.quorumOid()), Shamir.raw(quorum))
                .getEncoded());
      }
      case SHARE -> {
        ReKeyShare share = proxies(scheme).shares.get(2);
        yield List.of(
            share.getEncoded(),
            new PrivateKeyInfo(
                    withNull(scheme.shareOid()),
                    Shamir.raw(share),
                    new DERSet(),
                    subject.raw(share.quorum().to()))
                .getEncoded());
      }
      case PARTIAL ->
          List.of(proxies(scheme).partials(1).get(0), proxies(scheme).partials(3).get(2));
    };
  }

  /** Checks the rule above, and tells whether the bytes were accepted. */
  boolean accepts(Scheme scheme, byte[] input) throws GeneralSecurityException {
    if (this == SERIALIZED_KEY) {
      return deserializes(input);
    }
    String answer = answer(new Subject(scheme), input);
    assertThat(answer)
        .as("the answer, against that of the reference provider")
        .isEqualTo(answer(new Subject(scheme, Settings.reference(), 0), input));
    return !answer.equals(REFUSED);
  }

  private String answer(Subject subject, byte[] input) throws GeneralSecurityException {
    if (this == SIGNATURE) {
      PublicKey key = ownCopy(subject, cast(subject.scheme).alice.getPublic());
      return subject.verifies(key, MESSAGE, input) ? "valid" : REFUSED;
    }
    if (this == PARTIAL) {
      Quorum quorum = (Quorum) ownCopy(subject, proxies(subject.scheme).quorum);
      Combination alone = subject.combine(quorum, MESSAGE, List.of(input));
      return alone.verdicts().equals(List.of(Verdict.GOOD)) ? "valid" : REFUSED;
    }
    try {
      Key key =
          this == PUBLIC_KEY || this == QUORUM
              ? subject.keys().generatePublic(new X509EncodedKeySpec(input))
              : subject.keys().generatePrivate(new PKCS8EncodedKeySpec(input));
      return HexFormat.of().formatHex(key.getEncoded());
    } catch (InvalidKeySpecException e) {
      return REFUSED;
    }
  }

  /** A key that comes out of a stream must be one that the reference provider accepts too. */
  private static boolean deserializes(byte[] input) throws GeneralSecurityException {
    Object read;
    try {
      read = Serialization.read(input);
    } catch (IOException | ClassNotFoundException e) {
      return false;
    } catch (RuntimeException e) {
      // ObjectInputStream has unchecked failures of its own, before any provider code runs.
      assertThat(
              Stream.of(e.getStackTrace())
                  .takeWhile(frame -> !frame.getClassName().equals(Serialization.class.getName())))
          .as("the frames of %s", e)
          .allMatch(frame -> "java.base".equals(frame.getModuleName()));
      return false;
    }
    if (read instanceof Key key) {
      KeyFactory reference = KeyFactory.getInstance(key.getAlgorithm(), Settings.reference());
      assertThat(reference.translateKey(key).getEncoded()).isEqualTo(key.getEncoded());
    }
    return read instanceof Key;
  }

  /** Each provider reads a key once. Given another's key object, it would check it at each use. */
  private static PublicKey ownCopy(Subject subject, PublicKey key) {
    var spec = new X509EncodedKeySpec(key.getEncoded());
    return COPIES.computeIfAbsent(
        List.of(subject.isReference(), key),
        unused -> Model.create(() -> subject.keys().generatePublic(spec)));
  }

  private static AlgorithmIdentifier withNull(String oid) {
    return new AlgorithmIdentifier(new ASN1ObjectIdentifier(oid), DERNull.INSTANCE);
  }

  private static Cast cast(Scheme scheme) {
    return CASTS.computeIfAbsent(scheme, unused -> Model.create(() -> new Cast(scheme)));
  }

  private static Proxies proxies(Scheme scheme) {
    return PROXIES.computeIfAbsent(scheme, unused -> Model.create(() -> new Proxies(scheme, 2, 3)));
  }
}
