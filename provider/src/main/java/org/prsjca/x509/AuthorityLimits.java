package org.prsjca.x509;

import java.io.IOException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.bouncycastle.asn1.x509.PolicyConstraints;
import org.jspecify.annotations.Nullable;
import org.prsjca.der.Outline;
import org.prsjca.der.Value;

/**
 * What an authority's certificate allows it to do. A cross certificate takes these limits over, and
 * nothing that would grant more, since the authority may have written the certificate itself.
 *
 * @param role what messages call the authority
 */
record AuthorityLimits(X509Certificate certificate, String role) {
  /** Indices of {@link X509Certificate#getKeyUsage}. */
  private static final int DIGITAL_SIGNATURE = 0;

  private static final int KEY_CERT_SIGN = 5;
  private static final int CRL_SIGN = 6;

  /** The extensions that are taken over, or that limit nothing once policies are left out. */
  private static final Set<ASN1ObjectIdentifier> UNDERSTOOD =
      Set.of(
          Extension.basicConstraints,
          Extension.keyUsage,
          Extension.extendedKeyUsage,
          Extension.nameConstraints,
          Extension.subjectKeyIdentifier,
          Extension.authorityKeyIdentifier,
          Extension.subjectAlternativeName,
          Extension.certificatePolicies,
          Extension.policyMappings,
          Extension.policyConstraints,
          Extension.inhibitAnyPolicy);

  /** How many authorities may stand below this one; {@link Integer#MAX_VALUE} for any number. */
  int pathLength() throws CertificateException {
    // Version 1 has no extensions, and validators take only a root of it for an authority.
    boolean isOldRoot =
        certificate.getVersion() == 1
            && certificate.getSubjectX500Principal().equals(certificate.getIssuerX500Principal());
    int length = isOldRoot ? Integer.MAX_VALUE : certificate.getBasicConstraints();
    if (length < 0 || !allows(KEY_CERT_SIGN)) {
      throw refusal("is not an authority's: it needs basic constraints with CA, and keyCertSign");
    }
    return length;
  }

  /** An authority also signs its CRLs, and perhaps its OCSP responses. */
  KeyUsage keyUsage() {
    return new KeyUsage(
        KeyUsage.keyCertSign
            | (allows(CRL_SIGN) ? KeyUsage.cRLSign : 0)
            | (allows(DIGITAL_SIGNATURE) ? KeyUsage.digitalSignature : 0));
  }

  /** Without OCSP signing, which would let the delegation answer for its own revocation. */
  Optional<ExtendedKeyUsage> extendedKeyUsage() throws CertificateException {
    List<String> own = certificate.getExtendedKeyUsage();
    if (own == null) {
      return Optional.empty();
    }
    KeyPurposeId[] purposes =
        own.stream()
            .map(oid -> KeyPurposeId.getInstance(new ASN1ObjectIdentifier(oid)))
            .filter(purpose -> !purpose.equals(KeyPurposeId.id_kp_OCSPSigning))
            .toArray(KeyPurposeId[]::new);
    if (purposes.length == 0) {
      throw refusal("is for signing OCSP responses only");
    }
    return Optional.of(new ExtendedKeyUsage(purposes));
  }

  Duration remainingLife(Instant now) throws CertificateException {
    Instant start = certificate.getNotBefore().toInstant();
    Instant end = certificate.getNotAfter().toInstant();
    if (now.isBefore(start) || !now.isBefore(end)) {
      throw refusal("is not valid now, but from " + start + " to " + end);
    }
    return Duration.between(now, end);
  }

  Optional<NameConstraints> narrowedTo(NameLimits names) throws IOException, CertificateException {
    try {
      requireUnderstood();
      return names.narrow(NameConstraints.getInstance(extension(Extension.nameConstraints)));
    } catch (IllegalArgumentException | IllegalStateException | ClassCastException e) {
      throw new IOException("its constraints cannot be read", e);
    }
  }

  /** Refuses limits that a cross certificate could not carry. */
  private void requireUnderstood() throws IOException, CertificateException {
    Set<String> critical = certificate.getCriticalExtensionOIDs();
    for (String oid : critical == null ? Set.<String>of() : critical) {
      if (!UNDERSTOOD.contains(new ASN1ObjectIdentifier(oid))) {
        throw refusal("has the critical extension " + oid + ", whose limits cannot be taken over");
      }
    }
    var policies = PolicyConstraints.getInstance(extension(Extension.policyConstraints));
    if (policies != null && policies.getRequireExplicitPolicyMapping() != null) {
      throw refusal("requires a certificate policy, and a cross certificate vouches for none");
    }
  }

  CertificateException refusal(String why) {
    return new CertificateException("the " + role + "'s certificate " + why);
  }

  private boolean allows(int usage) {
    boolean[] usages = certificate.getKeyUsage();
    return usages == null || (usage < usages.length && usages[usage]);
  }

  private @Nullable ASN1Primitive extension(ASN1ObjectIdentifier type) throws IOException {
    byte[] wrapped = certificate.getExtensionValue(type.getId());
    if (wrapped == null) {
      return null;
    }
    byte[] der = Value.read(wrapped).octets();
    Outline.requireShallow(der);
    return ASN1Primitive.fromByteArray(der);
  }
}
