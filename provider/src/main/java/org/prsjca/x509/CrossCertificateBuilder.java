package org.prsjca.x509;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.ExtensionsGenerator;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.asn1.x509.Time;
import org.jspecify.annotations.Nullable;
import org.prsjca.Quorum;
import org.prsjca.ReSigner;
import org.prsjca.der.Value;

/**
 * Makes a <em>cross certificate</em>, with which a root that clients already trust vouches for what
 * is converted from authority A. It is an intermediate authority's certificate with A's name, A's
 * key identifier, and the key that a re-key from A leads to.
 *
 * <pre>{@code
 * ReKey reKey = ReSigner.getInstance("PRS-BLS").generateReKeyToFreshKey(a.getPublicKey());
 * X509Certificate cross =
 *     new CrossCertificateBuilder(a, reKey.to(), Duration.ofDays(90))
 *         .permitDns("a.example")
 *         .crl(URI.create("http://b.example/root.crl"))
 *         .sign(root, rootPrivateKey);
 * }</pre>
 *
 * <p>A server sends it after its converted certificate. Validators enforce its dates, name
 * constraints, path length and revocation, as they do for any intermediate. A builder is for one
 * thread at a time.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>The result outlives neither A's certificate nor the root. It keeps the path length, key usage,
 * extended key usage and name constraints of A's certificate, or narrows them. It vouches for no
 * certificate policy, and never makes A an OCSP responder of the root. The limits of authorities
 * above A are not seen, and A's certificate is not validated: the root vouches for the name in it,
 * so look at that name.
 *
 * <p>The JDK's check of name constraints has gaps that A can use: a wildcard in a common name, and
 * an authority below A that excludes all that is permitted. This library's TLS trust manager closes
 * them if the peer sends the cross certificate. A plain {@code CertPathValidator} does not.
 *
 * <p>The limits bind A and the proxy only if nothing else trusts the same key. Take it from {@link
 * ReSigner#generateReKeyToFreshKey}.
 *
 * @since 1.2.0
 */
public final class CrossCertificateBuilder {
  private static final int SERIAL_BITS = 127;
  private static final Set<String> CRL_SCHEMES = Set.of("http", "https", "ldap");

  /** A standard BLS key, with which a full key starts. */
  private static final int SHORT_KEY_BYTES = 96;

  private final AuthorityLimits issuer;
  private final PublicKey key;
  private final Duration lifetime;
  private final NameLimits names = new NameLimits();
  private int pathLength = Integer.MAX_VALUE;
  private @Nullable URI crl;

  /**
   * Starts a certificate that is limited by time and by A's own certificate.
   *
   * @param issuer the certificate of A, the authority whose certificates are converted
   * @param key the re-key's or the quorum's {@code to}
   * @param lifetime how long the certificate lasts from when it is signed, unless A's certificate
   *     or the root ends sooner
   * @throws IllegalArgumentException if the lifetime is less than a second
   */
  public CrossCertificateBuilder(X509Certificate issuer, PublicKey key, Duration lifetime) {
    if (lifetime.toSeconds() < 1) {
      throw new IllegalArgumentException("the lifetime must be at least a second");
    }
    this.issuer = new AuthorityLimits(requireNonNull(issuer, "issuer"), "issuer");
    this.key = requireNonNull(key, "key");
    this.lifetime = lifetime;
  }

  /**
   * Permits a domain and the names below it. Once a domain or an address is permitted, every other
   * domain and IP address is ruled out. Subjects, mail addresses and URIs are not limited by this.
   *
   * @param domain a name such as {@code a.example}
   * @return this builder
   * @throws IllegalArgumentException if that is no domain name
   */
  public CrossCertificateBuilder permitDns(String domain) {
    names.permitDomain(domain);
    return this;
  }

  /**
   * Permits a range of IP addresses, as {@link #permitDns} permits a domain.
   *
   * @param range a range such as {@code 10.1.0.0/16} or {@code 2001:db8::/32}
   * @return this builder
   * @throws IllegalArgumentException if that is no range
   */
  public CrossCertificateBuilder permitIp(String range) {
    names.permitAddresses(range);
    return this;
  }

  /**
   * Limits how many authorities may stand between A and an end certificate. A lower limit in A's
   * own certificate stays.
   *
   * @param authorities the number, where 0 lets A issue end certificates only
   * @return this builder
   * @throws IllegalArgumentException if the number is negative
   */
  public CrossCertificateBuilder pathLength(int authorities) {
    if (authorities < 0) {
      throw new IllegalArgumentException("a path length is 0 or more, not " + authorities);
    }
    pathLength = authorities;
    return this;
  }

  /**
   * Names the place of the root's CRL, in which the root can revoke this certificate.
   *
   * @param location an {@code http}, {@code https} or {@code ldap} URL
   * @return this builder
   * @throws IllegalArgumentException if it is another kind of URI, or has a user's name in it
   */
  public CrossCertificateBuilder crl(URI location) {
    String scheme = String.valueOf(location.getScheme()).toLowerCase(Locale.ROOT);
    if (!CRL_SCHEMES.contains(scheme)
        || location.getHost() == null
        || location.getUserInfo() != null) {
      throw new IllegalArgumentException(
          "a CRL's place is an http, https or ldap URL with a host and no password, like"
              + " http://b.example/root.crl");
    }
    crl = location;
    return this;
  }

  /**
   * Signs the certificate with the installed providers.
   *
   * @param root the certificate of an authority that clients trust, with an RSA, EC, EdDSA or PRS
   *     key
   * @param rootKey that authority's private key
   * @return the cross certificate, with a random serial number
   * @throws CertificateException if A's certificate or the root is not an authority's, is not valid
   *     now, or rules out what was asked for
   * @throws InvalidKeyException if a key does not suit its certificate
   * @throws GeneralSecurityException if no provider can sign with the key
   */
  public X509Certificate sign(X509Certificate root, PrivateKey rootKey)
      throws GeneralSecurityException {
    return sign(root, rootKey, null);
  }

  /**
   * As {@link #sign(X509Certificate, PrivateKey)}, with the provider that holds the root's key,
   * such as that of an HSM. The key is only passed to that provider's {@code Signature}.
   *
   * @param root the certificate of an authority that clients trust
   * @param rootKey that authority's private key
   * @param provider the provider, which need not be installed, or null for the installed ones
   * @return the cross certificate
   * @throws GeneralSecurityException for the same causes as the other method
   */
  public X509Certificate sign(X509Certificate root, PrivateKey rootKey, @Nullable Provider provider)
      throws GeneralSecurityException {
    try {
      var signer = new AuthorityLimits(root, "root");
      requireKeyOfItsOwn(root);
      requireRoomBelow(signer);
      RootAlgorithm algorithm = RootAlgorithm.of(root);
      Signed signed = algorithm.sign(content(signer, algorithm.identifier()), rootKey, provider);
      algorithm.requireSignedBy(root.getPublicKey(), signed, provider);
      return signed.toCertificate();
    } catch (IOException e) {
      throw new CertificateEncodingException("a certificate is malformed: " + e.getMessage(), e);
    }
  }

  /** With the root's key, A could name the root as its issuer and so pass by every limit. */
  private void requireKeyOfItsOwn(X509Certificate root)
      throws IOException, GeneralSecurityException {
    AnchorCertificates.commonScheme(issuer.certificate(), key);
    if (key instanceof Quorum) {
      throw new InvalidKeyException("this is a quorum; the public key that it leads to is needed");
    }
    byte[] start = Arrays.copyOf(Value.read(key.getEncoded()).field(1).bits(), SHORT_KEY_BYTES);
    for (X509Certificate other : List.of(issuer.certificate(), root)) {
      byte[] bits = CertificateContent.of(other).keyBits();
      if (Arrays.equals(start, Arrays.copyOf(bits, SHORT_KEY_BYTES))) {
        throw new InvalidKeyException(
            "the key is the issuer's or the root's own; a delegation needs a fresh key");
      }
    }
  }

  private void requireRoomBelow(AuthorityLimits root) throws CertificateException {
    if (root.pathLength() == 0) {
      throw root.refusal("has a path length of 0, which allows no authority below it");
    }
    // Under the root's name, the delegation could sign the CRL that is meant to revoke it.
    if (root.certificate()
        .getSubjectX500Principal()
        .equals(issuer.certificate().getSubjectX500Principal())) {
      throw root.refusal("has the same name as the issuer's");
    }
  }

  /** A TBSCertificate (RFC 5280, section 4.1). */
  private Value content(AuthorityLimits root, Value algorithm)
      throws IOException, GeneralSecurityException {
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Duration left = lifetime;
    for (AuthorityLimits authority : List.of(issuer, root)) {
      Duration rest = authority.remainingLife(now);
      left = rest.compareTo(left) < 0 ? rest : left;
    }
    return Value.sequence(
        Value.read(CertificateContent.version3()),
        der(new ASN1Integer(new BigInteger(SERIAL_BITS, new SecureRandom()).add(BigInteger.ONE))),
        algorithm,
        CertificateContent.of(root.certificate()).subject(),
        Value.sequence(der(new Time(Date.from(now))), der(new Time(Date.from(now.plus(left))))),
        CertificateContent.of(issuer.certificate()).subject(),
        Value.read(key.getEncoded()),
        Value.of(CertificateContent.EXTENSIONS, List.of(extensions(root))));
  }

  private Value extensions(AuthorityLimits root) throws IOException, GeneralSecurityException {
    var all = new ExtensionsGenerator();
    int length = Math.min(pathLength, issuer.pathLength());
    all.addExtension(
        Extension.basicConstraints,
        true,
        length == Integer.MAX_VALUE ? new BasicConstraints(true) : new BasicConstraints(length));
    all.addExtension(Extension.keyUsage, true, issuer.keyUsage());
    Optional<ExtendedKeyUsage> purposes = issuer.extendedKeyUsage();
    if (purposes.isPresent()) {
      all.addExtension(Extension.extendedKeyUsage, false, purposes.get());
    }
    Optional<NameConstraints> constraints = issuer.narrowedTo(names);
    if (constraints.isPresent()) {
      all.addExtension(Extension.nameConstraints, true, constraints.get());
    }

    CertificateContent original = CertificateContent.of(issuer.certificate());
    byte[] identifier = original.keyIdentifier().orElse(original.keyHash());
    all.addExtension(Extension.subjectKeyIdentifier, false, new SubjectKeyIdentifier(identifier));
    Optional<byte[]> rootIdentifier = CertificateContent.of(root.certificate()).keyIdentifier();
    if (rootIdentifier.isPresent()) {
      var authority = new AuthorityKeyIdentifier(rootIdentifier.get());
      all.addExtension(Extension.authorityKeyIdentifier, false, authority);
    }
    if (crl != null) {
      var url = new GeneralName(GeneralName.uniformResourceIdentifier, crl.toASCIIString());
      var point =
          new DistributionPoint(new DistributionPointName(new GeneralNames(url)), null, null);
      all.addExtension(
          Extension.cRLDistributionPoints,
          false,
          new CRLDistPoint(new DistributionPoint[] {point}));
    }
    return der(all.generate());
  }

  private static Value der(ASN1Encodable value) throws IOException {
    return Value.read(value.toASN1Primitive().getEncoded(ASN1Encoding.DER));
  }
}
