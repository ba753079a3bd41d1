package org.prsjca.it;

import static org.prsjca.it.Issuer.extension;

import java.security.KeyPair;
import java.security.cert.CRL;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertStore;
import java.security.cert.CertificateFactory;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.PKIXRevocationChecker;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CRL;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsPrivateKey;
import org.prsjca.ReSigner;
import org.prsjca.x509.AnchorCertificates;
import org.prsjca.x509.CertificateConverter;

/**
 * A root authority as its relying parties see it: a PRS one whose work is converted, or an ordinary
 * one, under which the JDK shows what the right result is.
 *
 * @param managers the name of the trust and key managers that go with it
 */
record Pki(
    Issuer root,
    X509Certificate rootCertificate,
    X509Certificate anchor,
    @Nullable CertificateConverter converter,
    String managers) {

  static Pki ordinary() throws Exception {
    Issuer root = Issuer.of("CN=Ordinary", "SHA512withECDSA");
    X509Certificate certificate = root.certify(root, Issuer.authority());
    return new Pki(root, certificate, certificate, null, "PKIX");
  }

  static Pki converted() throws Exception {
    Issuer root = Issuer.of("CN=A", "PRS-BLS-L3");
    return converted(root, root.certify(root, Issuer.authority()));
  }

  static Pki converted(Issuer root, X509Certificate certificate) throws Exception {
    var b = (PrsPrivateKey) Issuer.of("CN=B", root.algorithm()).keys().getPrivate();
    var reKey = ReSigner.getInstance(b.getAlgorithm()).generateReKey(root.keys().getPublic(), b);
    return new Pki(
        root,
        certificate,
        AnchorCertificates.create(certificate, b),
        new CertificateConverter(reKey),
        "PRS-PKIX");
  }

  static Extension host(String name) throws Exception {
    return extension(
        Extension.subjectAlternativeName,
        new GeneralNames(new GeneralName(GeneralName.dNSName, name)));
  }

  static Extension purpose(KeyPurposeId purpose) throws Exception {
    return extension(Extension.extendedKeyUsage, new ExtendedKeyUsage(purpose));
  }

  X509Certificate publish(X509Certificate certificate) throws Exception {
    return converter == null ? certificate : converter.convert(certificate);
  }

  byte[] publish(byte[] ocspResponse) throws Exception {
    return converter == null ? ocspResponse : converter.convertOcspResponse(ocspResponse);
  }

  X509CRL revoke(X509Certificate... certificates) throws Exception {
    X509CRL crl = root.revoke(certificates);
    return converter == null ? crl : converter.convert(crl);
  }

  /** An EC key for localhost, certified by the root. */
  Identity leaf(Extension... extensions) throws Exception {
    return leaf(Issuer.newKeys("EC"), Issuer.TOMORROW, extensions);
  }

  Identity leaf(KeyPair keys, Date end, Extension... extensions) throws Exception {
    return new Identity(keys, List.of(publish(issueLeaf(root, keys, end, extensions))));
  }

  Identity expired() throws Exception {
    return leaf(Issuer.newKeys("EC"), Issuer.YESTERDAY);
  }

  /** A leaf whose signature is not by the anchor's key, though its issuer is the anchor. */
  Identity unconverted(Extension... extensions) throws Exception {
    KeyPair keys = Issuer.newKeys("EC");
    KeyPair signing =
        converter == null ? new KeyPair(root.keys().getPublic(), keys.getPrivate()) : root.keys();
    Issuer signer = new Issuer(root.name(), signing, root.algorithm());
    return new Identity(keys, List.of(issueLeaf(signer, keys, Issuer.TOMORROW, extensions)));
  }

  /** A leaf under intermediate authorities, which are given from the root down. */
  Identity leafUnder(Extension constraints, Issuer... intermediates) throws Exception {
    List<X509Certificate> chain = new ArrayList<>();
    chain.add(publish(root.certify(intermediates[0], constraints)));
    for (int i = 1; i < intermediates.length; i++) {
      chain.add(0, intermediates[i - 1].certify(intermediates[i], Issuer.authority()));
    }
    KeyPair keys = Issuer.newKeys("EC");
    chain.add(0, issueLeaf(intermediates[intermediates.length - 1], keys, Issuer.TOMORROW));
    return new Identity(keys, chain);
  }

  /** A leaf that an intermediate authority signed with this algorithm. */
  Identity leafSignedWith(String algorithm) throws Exception {
    return leafUnder(Issuer.authority(), Issuer.of("CN=Intermediate", algorithm));
  }

  /** Revocation is checked if there is a CRL. */
  PKIXBuilderParameters parameters(CRL... crls) throws Exception {
    var parameters = new PKIXBuilderParameters(Set.of(new TrustAnchor(anchor, null)), null);
    parameters.setRevocationEnabled(crls.length > 0);
    parameters.addCertStore(storeOf(List.of(crls)));
    return parameters;
  }

  /** Why the JDK's validator refuses the path; empty if it accepts it. */
  static String validate(PKIXBuilderParameters parameters, List<X509Certificate> path)
      throws Exception {
    try {
      CertPathValidator.getInstance("PKIX")
          .validate(CertificateFactory.getInstance("X.509").generateCertPath(path), parameters);
      return "";
    } catch (CertPathValidatorException e) {
      return e.getMessage();
    }
  }

  /** Whether the JDK's builder finds a path to the first of these certificates. */
  static boolean builds(PKIXBuilderParameters parameters, List<X509Certificate> certificates)
      throws Exception {
    var target = new X509CertSelector();
    target.setCertificate(certificates.get(0));
    var copy = (PKIXBuilderParameters) parameters.clone();
    copy.setTargetCertConstraints(target);
    copy.addCertStore(storeOf(certificates));
    try {
      CertPathBuilder.getInstance("PKIX").build(copy);
      return true;
    } catch (CertPathBuilderException e) {
      return false;
    }
  }

  /** Revocation is checked by OCSP alone. */
  PKIXBuilderParameters ocspParameters(Consumer<PKIXRevocationChecker> source) throws Exception {
    var checker =
        (PKIXRevocationChecker) CertPathValidator.getInstance("PKIX").getRevocationChecker();
    checker.setOptions(Set.of(PKIXRevocationChecker.Option.NO_FALLBACK));
    source.accept(checker);
    PKIXBuilderParameters parameters = parameters();
    parameters.addCertPathChecker(checker);
    return parameters;
  }

  static CertStore storeOf(List<?> content) throws Exception {
    return CertStore.getInstance("Collection", new CollectionCertStoreParameters(content));
  }

  private static X509Certificate issueLeaf(
      Issuer issuer, KeyPair keys, Date end, Extension... extensions) throws Exception {
    List<Extension> all = new ArrayList<>(List.of(host("localhost")));
    all.addAll(List.of(extensions));
    return issuer.issue(new X500Principal("CN=Leaf"), keys.getPublic(), end, all);
  }

  @Override
  public String toString() {
    return managers;
  }
}
