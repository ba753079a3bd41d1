package org.prsjca.kit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.prsjca.BatchVerifier;
import org.prsjca.Combination;
import org.prsjca.Quorum;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.spec.LevelParameterSpec;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;
import org.prsjca.spec.ShareParameterSpec;

/**
 * The provider under test, for one scheme. All its randomness comes from the kit's seed. Making one
 * skips the test if the provider does not offer that scheme.
 */
final class Subject {
  static final byte[] MESSAGE = "the signed message".getBytes(UTF_8);
  static final byte[] NEW_MESSAGE = "a message that nobody signed".getBytes(UTF_8);

  final Scheme scheme;
  final Provider provider;
  final SecureRandom random;

  Subject(Scheme scheme) throws GeneralSecurityException {
    this(scheme, 0);
  }

  /** Generated tests pass a variant, so that each try has other keys. */
  Subject(Scheme scheme, long variant) throws GeneralSecurityException {
    this(scheme, Settings.provider(), variant);
    assumeTrue(
        Settings.schemes().contains(scheme), () -> "the provider has no " + scheme.algorithm);
  }

  Subject(Scheme scheme, Provider provider, long variant) throws GeneralSecurityException {
    this.scheme = scheme;
    this.provider = provider;
    this.random = SecureRandom.getInstance("SHA1PRNG"); // repeatable, if seeded before first use
    random.setSeed(
        ByteBuffer.allocate(2 * Long.BYTES).putLong(Settings.SEED).putLong(variant).array());
  }

  /** A source of keys that this scheme must refuse, even if the provider has no other scheme. */
  Subject otherScheme() throws GeneralSecurityException {
    Scheme other = scheme.other();
    return new Subject(
        other, Settings.schemes().contains(other) ? provider : Settings.reference(), 0);
  }

  @SuppressWarnings("ReferenceEquality") // a Provider's equals compares its entries
  boolean isReference() {
    return provider == Settings.reference();
  }

  KeyPair keyPair() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(scheme.algorithm, provider);
    generator.initialize(255, random);
    return generator.generateKeyPair();
  }

  KeyFactory keys() throws GeneralSecurityException {
    return KeyFactory.getInstance(scheme.algorithm, provider);
  }

  byte[] raw(PublicKey key) throws GeneralSecurityException {
    return keys().getKeySpec(key, RawPublicKeySpec.class).getEncoded();
  }

  byte[] raw(PrivateKey key) throws GeneralSecurityException {
    return keys().getKeySpec(key, RawPrivateKeySpec.class).getEncoded();
  }

  /** Reads raw bytes as the PKCS#8 of this OID. */
  PrivateKey privateKey(String oid, byte[] raw) throws GeneralSecurityException, IOException {
    var algorithm = new AlgorithmIdentifier(new ASN1ObjectIdentifier(oid));
    byte[] der = new PrivateKeyInfo(algorithm, raw).getEncoded();
    return keys().generatePrivate(new PKCS8EncodedKeySpec(der));
  }

  ReKey reKey(KeyPair from, KeyPair to) throws GeneralSecurityException {
    return reSigner(scheme.algorithm).generateReKey(from.getPublic(), to.getPrivate());
  }

  Signature signature(String algorithm) throws GeneralSecurityException {
    return Signature.getInstance(algorithm, provider);
  }

  ReSigner reSigner(String algorithm) throws GeneralSecurityException {
    return ReSigner.getInstance(algorithm, provider);
  }

  BatchVerifier batch(String algorithm) throws GeneralSecurityException {
    return BatchVerifier.getInstance(algorithm, provider);
  }

  byte[] sign(KeyPair signer, byte[] message, int level) throws GeneralSecurityException {
    Signature signature = signature(scheme.algorithm);
    signature.initSign(signer.getPrivate(), random);
    signature.setParameter(new LevelParameterSpec(level));
    signature.update(message);
    return signature.sign();
  }

  byte[] reSign(ReKey reKey, byte[] message, byte[] signature) throws GeneralSecurityException {
    return apply(scheme.algorithm, new ReKeyParameterSpec(reKey), message, signature);
  }

  byte[] refresh(PublicKey key, byte[] message, byte[] signature, int level)
      throws GeneralSecurityException {
    return apply(scheme.algorithm, new RefreshParameterSpec(key, level), message, signature);
  }

  byte[] apply(String algorithm, AlgorithmParameterSpec spec, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    return ready(algorithm, spec, message).reSign(signature);
  }

  List<ReKeyShare> split(ReKey reKey, int t, int n) throws GeneralSecurityException {
    return reSigner(scheme.algorithm).split(reKey, t, n, random);
  }

  byte[] partial(ReKeyShare share, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    return apply(scheme.algorithm, new ShareParameterSpec(share), message, signature);
  }

  Combination combine(Quorum quorum, byte[] message, List<byte[]> partials)
      throws GeneralSecurityException {
    return ready(scheme.algorithm, new QuorumParameterSpec(quorum), message).combine(partials);
  }

  /** A ReSigner that has been given its spec and its message. */
  ReSigner ready(String algorithm, AlgorithmParameterSpec spec, byte[] message)
      throws GeneralSecurityException {
    ReSigner reSigner = ready(algorithm, spec);
    reSigner.update(message);
    return reSigner;
  }

  ReSigner ready(String algorithm, AlgorithmParameterSpec spec) throws GeneralSecurityException {
    ReSigner reSigner = reSigner(algorithm);
    reSigner.init(spec, random);
    return reSigner;
  }

  /** At any level up to 16. */
  boolean verifies(PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    return verifies(scheme.upTo(16), key, message, signature);
  }

  boolean verifies(String algorithm, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    Signature verifier = signature(algorithm);
    verifier.initVerify(key);
    verifier.update(message);
    return verifier.verify(signature);
  }

  void assertAccepts(PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    assertAccepts(scheme.upTo(16), key, message, signature);
  }

  void assertAccepts(String algorithm, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    assertVerdict(true, algorithm, key, message, signature);
  }

  void assertRefuses(PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    assertRefuses(scheme.upTo(16), key, message, signature);
  }

  void assertRefuses(String algorithm, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    assertVerdict(false, algorithm, key, message, signature);
  }

  void assertVerdict(
      boolean valid, String algorithm, PublicKey key, byte[] message, byte[] signature)
      throws GeneralSecurityException {
    assertThat(verifies(algorithm, key, message, signature))
        .withFailMessage(
            () ->
                "Signature %s %s a level-%d signature that it must %s"
                    .formatted(
                        algorithm,
                        valid ? "refused" : "accepted",
                        scheme.levelOf(signature),
                        valid ? "accept" : "refuse"))
        .isEqualTo(valid);
  }

  /** Uniform enough in 1..q-1. */
  BigInteger scalar() {
    return new BigInteger(512, random).mod(Paper.Q.subtract(BigInteger.ONE)).add(BigInteger.ONE);
  }

  List<BigInteger> scalars(int count) {
    return Stream.generate(this::scalar).limit(count).toList();
  }
}
