package org.prsjca.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.pkcs.CertificationRequest;
import org.bouncycastle.asn1.pkcs.CertificationRequestInfo;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.util.Arrays;
import org.prsjca.PrsScheme;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.cli.format.FormatException;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.store.StoreCertificates;
import org.prsjca.cli.text.PemText;

/** Sound files of each kind and form, for a fuzzer to start from. Their encryption is cheap. */
final class FuzzSamples {
  private FuzzSamples() {}

  static char[] passphrase() {
    return "changeit".toCharArray();
  }

  static List<byte[]> all() throws GeneralSecurityException, IOException {
    KeyPair pair = Jca.generateKeyPair(PrsScheme.BLS);
    ReKey reKey =
        Jca.reSigner(pair.getPublic())
            .generateReKey(Jca.generateKeyPair(PrsScheme.BLS).getPublic(), pair.getPrivate());
    ReKeyShare share = Jca.reSigner(pair.getPublic()).split(reKey, 2, 2).get(0);
    Signature signer = Jca.signature(pair.getPublic(), 2);
    signer.initSign(pair.getPrivate());
    CertificateFactory x509 = CertificateFactory.getInstance("X.509");
    Certificate certificate;
    try {
      certificate = StoreCertificates.placeholder("alice", pair.getPrivate()).certificate();
    } catch (FormatException e) {
      throw new AssertionError(e);
    }

    List<byte[]> samples = new ArrayList<>();
    for (byte[] binary :
        List.of(
            pair.getPublic().getEncoded(),
            pair.getPrivate().getEncoded(),
            PrivateKeyInfo.getInstance(pair.getPrivate().getEncoded()).getPrivateKey().getOctets(),
            reKey.getEncoded(),
            share.getEncoded(),
            share.quorum().getEncoded(),
            signer.sign(),
            Arrays.prepend(signer.sign(), (byte) 1),
            certificate.getEncoded(),
            request(certificate),
            x509.generateCertPath(List.of(certificate)).getEncoded("PKCS7"))) {
      samples.addAll(forms(binary));
    }
    samples.add(store("JKS", pair.getPrivate(), certificate));
    for (String part : List.of("keyPbe", "certPbe", "mac")) {
      System.setProperty("keystore.pkcs12." + part + "IterationCount", "2");
    }
    for (String mac : List.of("HmacPBESHA256", "NONE")) {
      System.setProperty("keystore.pkcs12.macAlgorithm", mac);
      for (String cipher : List.of("PBEWithHmacSHA256AndAES_256", "PBEWithSHA1AndDESede")) {
        System.setProperty("keystore.pkcs12.keyProtectionAlgorithm", cipher);
        for (String ofCertificates : List.of(cipher, "NONE")) {
          System.setProperty("keystore.pkcs12.certProtectionAlgorithm", ofCertificates);
          samples.add(store("PKCS12", pair.getPrivate(), certificate));
        }
      }
    }
    return samples;
  }

  private static List<byte[]> forms(byte[] binary) {
    String pem = new String(PemText.encode("PRIVATE KEY", binary), US_ASCII);
    return List.of(
        binary,
        pem.getBytes(US_ASCII),
        ("> " + pem.replace("\n", "\r\n> ")).getBytes(UTF_16),
        ("{\"key\": \"" + pem.replace("\n", "\\n") + "\"}").getBytes(US_ASCII),
        Base64.getMimeEncoder().encode(pem.getBytes(US_ASCII)),
        ("secret key: 0x" + HexFormat.of().formatHex(binary)).getBytes(US_ASCII));
  }

  private static byte[] request(Certificate certificate)
      throws GeneralSecurityException, IOException {
    TBSCertificate body =
        org.bouncycastle.asn1.x509.Certificate.getInstance(certificate.getEncoded())
            .getTBSCertificate();
    var info =
        new CertificationRequestInfo(
            body.getSubject(), body.getSubjectPublicKeyInfo(), new DERSet());
    return new CertificationRequest(info, body.getSignature(), new DERBitString(new byte[48]))
        .getEncoded();
  }

  private static byte[] store(String type, PrivateKey key, Certificate certificate)
      throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance(type);
    store.load(null, null);
    store.setKeyEntry("alice", key, passphrase(), new Certificate[] {certificate});
    store.setCertificateEntry("trusted", certificate);
    var out = new ByteArrayOutputStream();
    store.store(out, passphrase());
    return out.toByteArray();
  }
}
