package org.prsjca.it.programs;

import static org.prsjca.it.programs.Der.sequence;
import static org.prsjca.it.programs.Der.value;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.cert.CertPathValidator;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import javax.security.auth.x500.X500Principal;
import org.prsjca.BatchVerifier;
import org.prsjca.PrsPrivateKey;
import org.prsjca.Quorum;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.RefreshParameterSpec;
import org.prsjca.spec.ShareParameterSpec;
import org.prsjca.x509.AnchorCertificates;
import org.prsjca.x509.CertificateConverter;

/**
 * Uses each part of the library in both schemes, with nothing but the JDK, and throws at the first
 * wrong result. It prints the engine, and then {@link #knownAnswer}.
 */
public final class UsesEverything {
  private static final byte[] LONG_MESSAGE = new byte[300 * 1024];
  private static final X500Principal ISSUER = new X500Principal("CN=A");
  private static final int SMALL_STACK = 256 * 1024;

  // The raw forms, where the threshold is 2.
  private static final int QUORUM_BYTES = 530;
  private static final int SHARE_BYTES = 707;

  private final String name;
  private final byte arc;
  private final byte[] keyOid;
  private final byte[] signatureOid;
  private final KeyFactory factory;
  private final KeyPair alice;
  private final KeyPair bob;
  private final ReKey reKey;

  private UsesEverything(String scheme, byte arc) throws GeneralSecurityException {
    name = scheme + "-L3";
    this.arc = arc;
    keyOid = Der.prsOid((byte) 1, arc);
    signatureOid = Der.prsOid((byte) 3, arc, (byte) 3);
    factory = KeyFactory.getInstance(scheme);
    alice = KeyPairGenerator.getInstance(scheme).generateKeyPair();
    bob = KeyPairGenerator.getInstance(scheme).generateKeyPair();
    reKey = ReSigner.getInstance(name).generateReKey(alice.getPublic(), bob.getPrivate());
  }

  public static void main(String[] arguments) throws Exception {
    PrsProvider provider = new PrsProvider();
    Security.addProvider(provider);
    provider.selfTest();
    for (UsesEverything user :
        List.of(
            new UsesEverything("PRS-BLS", (byte) 1), new UsesEverything("PRS-Waters", (byte) 2))) {
      user.translatesALongMessage();
      user.readsKeysOfOtherSoftware();
      user.translatesByTwoProxies();
      user.storesKeys();
      user.convertsACertificate(sequence(user.signatureOid), Der.NULL);
      user.convertsACrl(sequence(user.signatureOid));
      user.trustsAnAnchor();
      var task = new FutureTask<>(user::survivesDeepNesting);
      new Thread(null, task, "small stack", SMALL_STACK).start();
      task.get();
    }
    System.out.println(provider.engine());
    System.out.println(knownAnswer(provider));
  }

  /** A signature on a long message that must not depend on the engine or the jars. */
  public static String knownAnswer(PrsProvider provider) throws GeneralSecurityException {
    var key = new RawPrivateKeySpec(Der.hex("2a".repeat(32)));
    Signature signer = Signature.getInstance("PRS-BLS", provider);
    signer.initSign(KeyFactory.getInstance("PRS-BLS", provider).generatePrivate(key));
    signer.update(LONG_MESSAGE);
    return HexFormat.of().formatHex(signer.sign());
  }

  private void translatesALongMessage() throws GeneralSecurityException {
    byte[] byAlice = sign(LONG_MESSAGE);
    ReSigner proxy = ReSigner.getInstance(name);
    proxy.init(new ReKeyParameterSpec(reKey));
    proxy.update(LONG_MESSAGE);
    byte[] byBob = proxy.reSign(byAlice);
    proxy.init(new RefreshParameterSpec(bob.getPublic(), 3));
    proxy.update(LONG_MESSAGE);
    byte[] refreshed = proxy.reSign(byBob);

    BatchVerifier batch = BatchVerifier.getInstance(name);
    batch.add(alice.getPublic(), LONG_MESSAGE, byAlice);
    batch.add(alice.getPublic(), LONG_MESSAGE, byBob);
    batch.add(bob.getPublic(), LONG_MESSAGE, refreshed);
    check(Arrays.equals(batch.verify(), new boolean[] {true, false, true}), "the batch");
  }

  private void readsKeysOfOtherSoftware() throws GeneralSecurityException {
    check(readPublic(spki(Der.NULL)).equals(alice.getPublic()), "NULL parameters");
    byte[] publicKey = value(0x81, new byte[1], rawPublic());
    byte[] attributes = attributes(Der.NULL);
    for (byte[] der :
        List.of(
            pkcs8(0), pkcs8(0, attributes), pkcs8(1, publicKey), pkcs8(1, attributes, publicKey))) {
      check(readPrivate(der).equals(alice.getPrivate()), "PKCS#8");
    }
    byte[] ed25519 = sequence(sequence(Der.hex("06032b6570")), Der.bits(new byte[32]));
    checkRefused(() -> readPublic(ed25519), "its algorithm is 1.3.101.112");
  }

  /** The keys go through the ASN.1 parser, since they have NULL parameters. */
  private void translatesByTwoProxies() throws GeneralSecurityException {
    ReSigner proxy = ReSigner.getInstance(name);
    List<ReKeyShare> shares = proxy.split(reKey, 2, 2);
    List<byte[]> partials = new ArrayList<>();
    for (ReKeyShare share : shares) {
      checkRefused(() -> readPrivate(pkcs8(share, Der.nested(Der.SEQUENCE, 61))), "in DER");
      proxy.init(new ShareParameterSpec((ReKeyShare) readPrivate(pkcs8(share, Der.NULL))));
      proxy.update(LONG_MESSAGE);
      partials.add(proxy.reSign(sign(LONG_MESSAGE)));
    }
    byte[] raw = last(QUORUM_BYTES, shares.get(0).quorum().getEncoded());
    byte[] spki = sequence(sequence(Der.prsOid((byte) 4, arc), Der.NULL), Der.bits(raw));
    proxy.init(new QuorumParameterSpec((Quorum) readPublic(spki)));
    proxy.update(LONG_MESSAGE);
    checkByBob(LONG_MESSAGE, proxy.combine(partials).signature());
  }

  private void storesKeys() throws Exception {
    char[] password = "password".toCharArray();
    Certificate[] chain = {certificate(sequence(signatureOid), Der.NULL)};
    var protection = new KeyStore.PasswordProtection(password, "PBEWithHmacSHA256AndAES_128", null);
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setEntry("key", new KeyStore.PrivateKeyEntry(alice.getPrivate(), chain), protection);
    store.setEntry("re-key", new KeyStore.PrivateKeyEntry(reKey, chain), protection);
    ReKeyShare share = ReSigner.getInstance(name).split(reKey, 2, 3).get(2);
    store.setEntry("share", new KeyStore.PrivateKeyEntry(share, chain), protection);
    var file = new ByteArrayOutputStream();
    store.store(file, password);
    KeyStore reopened = KeyStore.getInstance("PKCS12");
    reopened.load(new ByteArrayInputStream(file.toByteArray()), password);
    check(reopened.getKey("key", password).equals(alice.getPrivate()), "a stored key");
    check(reopened.getKey("re-key", password).equals(reKey), "a stored re-key");
    check(reopened.getKey("share", password).equals(share), "a stored share");
    check(reopened.getCertificate("key").getPublicKey().equals(alice.getPublic()), "its chain");

    var stream = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(stream)) {
      out.writeObject(reKey);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(stream.toByteArray()))) {
      check(in.readObject().equals(reKey), "a serialized re-key");
    }
  }

  private void convertsACertificate(byte[] algorithm, byte[] extension)
      throws GeneralSecurityException {
    var converter = new CertificateConverter(reKey);
    X509Certificate converted = converter.convert(certificate(algorithm, extension));
    var parameters = new PKIXParameters(Set.of(converter.trustAnchor(ISSUER)));
    parameters.setRevocationEnabled(false);
    var path = CertificateFactory.getInstance("X.509").generateCertPath(List.of(converted));
    CertPathValidator.getInstance("PKIX").validate(path, parameters);
  }

  private void trustsAnAnchor() throws Exception {
    X509Certificate leaf = certificate(sequence(signatureOid), Der.NULL);
    byte[] content =
        sequence(
            Der.hex("020101"), // version 1, which may be an anchor without saying so
            sequence(signatureOid),
            ISSUER.getEncoded(),
            sequence(Der.time("200101000000Z"), Der.time("491231000000Z")),
            ISSUER.getEncoded(),
            spki(Der.NULL));
    var root =
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(signed(content, sequence(signatureOid)));
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry(
        "anchor", AnchorCertificates.create(root, (PrsPrivateKey) bob.getPrivate()));
    TrustManagerFactory managers = TrustManagerFactory.getInstance("PRS-PKIX");
    managers.init(store);
    var manager = (X509TrustManager) managers.getTrustManagers()[0];
    manager.checkClientTrusted(
        new X509Certificate[] {new CertificateConverter(reKey).convert(leaf)}, "EC");
    checkRefused(
        () -> {
          manager.checkClientTrusted(new X509Certificate[] {leaf}, "EC");
          return null;
        },
        "signature check failed");
  }

  private void convertsACrl(byte[] algorithm) throws GeneralSecurityException {
    byte[] content = sequence(algorithm, ISSUER.getEncoded(), Der.time("200101000000Z"));
    var crl =
        (X509CRL) CertificateFactory.getInstance("X.509").generateCRL(signed(content, algorithm));
    X509CRL converted = new CertificateConverter(reKey).convert(crl);
    checkByBob(converted.getTBSCertList(), converted.getSignature());
  }

  /** Not by the JDK's {@code verify}, which refuses an algorithm that has parameters. */
  private void checkByBob(byte[] content, byte[] signature) throws GeneralSecurityException {
    Signature verifier = Signature.getInstance(name);
    verifier.initVerify(bob.getPublic());
    verifier.update(content);
    check(verifier.verify(signature), "a converted signature");
  }

  private Void survivesDeepNesting() throws GeneralSecurityException {
    // The key, its attributes, the attribute and its values are four of the 64 levels.
    byte[] atTheLimit = pkcs8(0, attributes(Der.nested(Der.SEQUENCE, 60)));
    check(readPrivate(atTheLimit).equals(alice.getPrivate()), "a key nested to the limit");
    checkRefused(() -> readPrivate(pkcs8(0, attributes(Der.nested(Der.SEQUENCE, 61)))), "in DER");

    for (byte[] deep :
        List.of(
            Der.deep(Der.SEQUENCE),
            Der.deep(Der.SET),
            Der.deep(Der.CONTEXT_0),
            Der.deep(0x20 | Der.BIT_STRING),
            Der.deep(0x20 | Der.OCTET_STRING),
            Der.deepAndIndefinite())) {
      checkRefused(() -> readPublic(deep), "in DER");
      checkRefused(() -> readPrivate(deep), "in DER");
      checkRefused(() -> readPublic(spki(deep)), "in DER");
      checkRefused(() -> readPrivate(pkcs8(0, attributes(deep))), "in DER");
      byte[] algorithm = sequence(keyOid);
      checkRefused(() -> readPublic(sequence(algorithm, Der.bits(deep))), "bytes");
      byte[] asKey = value(Der.OCTET_STRING, deep);
      checkRefused(() -> readPrivate(sequence(Der.hex("020100"), algorithm, asKey)), "bytes");
    }

    byte[] deepKey = spki(Der.deep(Der.SEQUENCE));
    checkRefused(() -> certificate(sequence(signatureOid), Der.NULL, deepKey), "in DER");

    // What was signed is converted whole, whatever it holds.
    convertsACertificate(sequence(signatureOid), Der.deep(Der.SEQUENCE));
    for (int tag : List.of(Der.SEQUENCE, Der.SET)) {
      byte[] algorithm = sequence(signatureOid, Der.deep(tag));
      X509Certificate converted =
          new CertificateConverter(reKey).convert(certificate(algorithm, Der.NULL));
      checkByBob(converted.getTBSCertificate(), converted.getSignature());
      convertsACrl(algorithm);
    }
    return null;
  }

  private X509Certificate certificate(byte[] algorithm, byte[] extension)
      throws GeneralSecurityException {
    return certificate(algorithm, extension, spki(Der.NULL));
  }

  private X509Certificate certificate(byte[] algorithm, byte[] extension, byte[] subjectKey)
      throws GeneralSecurityException {
    byte[] extensions =
        sequence(sequence(Der.hex("06032a0304"), value(Der.OCTET_STRING, extension)));
    byte[] content =
        sequence(
            Der.hex("a003020102020101"), // version 3, serial number 1
            algorithm,
            ISSUER.getEncoded(),
            sequence(Der.time("200101000000Z"), Der.time("491231000000Z")),
            new X500Principal("CN=Leaf").getEncoded(),
            subjectKey,
            value(Der.CONTEXT_0 + 3, extensions));
    return (X509Certificate)
        CertificateFactory.getInstance("X.509").generateCertificate(signed(content, algorithm));
  }

  private ByteArrayInputStream signed(byte[] content, byte[] algorithm)
      throws GeneralSecurityException {
    return new ByteArrayInputStream(sequence(content, algorithm, Der.bits(sign(content))));
  }

  private byte[] sign(byte[] message) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(name);
    signer.initSign(alice.getPrivate());
    signer.update(message);
    return signer.sign();
  }

  private byte[] spki(byte[] parameters) throws GeneralSecurityException {
    return sequence(sequence(keyOid, parameters), Der.bits(rawPublic()));
  }

  private byte[] pkcs8(int version, byte[]... moreFields) throws GeneralSecurityException {
    byte[] raw = factory.getKeySpec(alice.getPrivate(), RawPrivateKeySpec.class).getEncoded();
    var more = new ByteArrayOutputStream();
    Arrays.stream(moreFields).forEach(more::writeBytes);
    return sequence(
        new byte[] {0x02, 1, (byte) version},
        sequence(keyOid, Der.NULL),
        value(Der.OCTET_STRING, raw),
        more.toByteArray());
  }

  private byte[] pkcs8(ReKeyShare share, byte[] attribute) {
    return sequence(
        Der.hex("020100"),
        sequence(Der.prsOid((byte) 5, arc), Der.NULL),
        value(Der.OCTET_STRING, last(SHARE_BYTES, share.getEncoded())),
        attributes(attribute));
  }

  private static byte[] last(int count, byte[] bytes) {
    return Arrays.copyOfRange(bytes, bytes.length - count, bytes.length);
  }

  private static byte[] attributes(byte[] onlyValue) {
    return value(Der.CONTEXT_0, sequence(Der.hex("06032a0304"), value(Der.SET, onlyValue)));
  }

  private byte[] rawPublic() throws GeneralSecurityException {
    return factory.getKeySpec(alice.getPublic(), RawPublicKeySpec.class).getEncoded();
  }

  private PublicKey readPublic(byte[] der) throws InvalidKeySpecException {
    return factory.generatePublic(new X509EncodedKeySpec(der));
  }

  private PrivateKey readPrivate(byte[] der) throws InvalidKeySpecException {
    return factory.generatePrivate(new PKCS8EncodedKeySpec(der));
  }

  private void checkRefused(Callable<?> reading, String reason) {
    try {
      reading.call();
    } catch (Exception e) {
      check(e instanceof GeneralSecurityException && e.toString().contains(reason), e.toString());
      return;
    }
    check(false, "a bad key was accepted");
  }

  private void check(boolean right, String what) {
    if (!right) {
      throw new AssertionError(name + ": " + what);
    }
  }
}
