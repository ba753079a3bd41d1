package org.prsjca.jose;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyRevocation;
import com.nimbusds.jose.jwk.KeyType;
import com.nimbusds.jose.util.Base64URL;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Provider;
import java.security.PublicKey;
import java.text.ParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.RawPublicKeySpec;

/**
 * A public key as a JWK.
 *
 * <pre>{@code
 * PrsJWK jwk = new PrsJWK(publicKey);
 * String json = new JWKSet(jwk.withKeyID(jwk.computeThumbprint().toString())).toString();
 *
 * JWKSet keys = PrsJWK.parseSet(json);   // JWKSet.parse would drop it
 * }</pre>
 *
 * <p>It has three members of its own, and they make its RFC 7638 thumbprint: {@code kty} is {@code
 * PRS}, {@code scheme} is {@code PRS-BLS} or {@code PRS-Waters}, and {@code x} is the {@linkplain
 * RawPublicKeySpec raw key} in base64url. No registry knows these names, so other software skips
 * the key and reads the rest of a set. The members that Nimbus knows for every JWK are kept; those
 * for X.509 are neither used nor compared with the key. Instances are immutable.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>The key's points are checked when it is read. Private keys and re-keys have no JWK form, and a
 * PRS JWK with a member {@code d}, {@code k} or {@code priv} is refused.
 */
public final class PrsJWK extends JWK {
  private static final long serialVersionUID = 1L;

  static final KeyType KEY_TYPE = new KeyType("PRS", null);
  private static final int FIELD_BITS = 381;

  /** The scheme's JCA name. */
  private final String scheme;

  /** The raw key. */
  private final Base64URL x;

  /** The checked key. */
  private final PublicKey key;

  /**
   * Makes a JWK with no optional member.
   *
   * @param key a public key of either scheme
   * @throws JOSEException if it is no valid PRS key
   */
  public PrsJWK(PublicKey key) throws JOSEException {
    super(KEY_TYPE, null, null, null, null, null, null, null, null, null, null, null, null, null);
    Provider provider = PrsProvider.installedOrShared();
    this.scheme = JoseKeys.schemeOf(key).jcaName();
    this.key = JoseKeys.checked(key, provider);
    try {
      KeyFactory factory = KeyFactory.getInstance(scheme, provider);
      this.x = Base64URL.encode(factory.getKeySpec(this.key, RawPublicKeySpec.class).getEncoded());
    } catch (GeneralSecurityException e) {
      throw new JOSEException(e.getMessage(), e);
    }
  }

  /** The key of {@code material}, with the optional members of {@code members}. */
  @SuppressWarnings("deprecation") // x5t is only carried along
  private PrsJWK(
      PrsJWK material, JWK members, @Nullable String keyId, @Nullable KeyRevocation revocation) {
    super(
        KEY_TYPE,
        members.getKeyUse(),
        members.getKeyOperations(),
        members.getAlgorithm(),
        keyId,
        members.getX509CertURL(),
        members.getX509CertThumbprint(),
        members.getX509CertSHA256Thumbprint(),
        members.getX509CertChain(),
        members.getExpirationTime(),
        members.getNotBeforeTime(),
        members.getIssueTime(),
        revocation,
        null);
    this.scheme = material.scheme;
    this.x = material.x;
    this.key = material.key;
  }

  /**
   * Reads one PRS key.
   *
   * @param json the JWK
   * @return the key
   * @throws ParseException if it is no valid PRS JWK
   */
  public static PrsJWK parse(String json) throws ParseException {
    return JWKReader.key(JWKReader.document(json, "the JWK"));
  }

  /**
   * Reads one PRS key from parsed JSON.
   *
   * @param json the JWK's members
   * @return the key
   * @throws ParseException if it is no valid PRS JWK
   */
  public static PrsJWK parse(Map<String, Object> json) throws ParseException {
    return JWKReader.key(json);
  }

  /**
   * Reads a JWK set.
   *
   * @param json the set
   * @return its PRS keys and those that Nimbus knows, in their order; an unknown {@code kty} or
   *     {@code scheme} is skipped
   * @throws ParseException if it is no JWK set, or a key of a known kind is invalid
   */
  public static JWKSet parseSet(String json) throws ParseException {
    return JWKReader.set(JWKReader.document(json, "the JWK set"));
  }

  /** {@return the key, for {@link PrsJWSVerifier} or the JCA} */
  public PublicKey toPublicKey() {
    return key;
  }

  /**
   * Names the key.
   *
   * @param keyId the {@code kid}
   * @return a copy with that {@code kid}
   */
  public PrsJWK withKeyID(String keyId) {
    return new PrsJWK(this, this, Objects.requireNonNull(keyId, "keyId"), getKeyRevocation());
  }

  PrsJWK withMembersOf(JWK other) {
    return new PrsJWK(this, other, other.getKeyID(), other.getKeyRevocation());
  }

  PrsScheme scheme() {
    return PrsScheme.ofKeyAlgorithm(scheme).orElseThrow();
  }

  /**
   * Marks the key as revoked, so that {@link PrsJWSKeySelector} passes it over.
   *
   * @param revocation when and why
   * @return a copy with that member
   * @throws IllegalStateException if it is revoked already
   */
  @Override
  public PrsJWK toRevokedJWK(KeyRevocation revocation) {
    if (getKeyRevocation() != null) {
      throw new IllegalStateException("the key is revoked already");
    }
    return new PrsJWK(this, this, getKeyID(), Objects.requireNonNull(revocation, "revocation"));
  }

  /** {@return the members that make the thumbprint, in its order} */
  @Override
  @SuppressWarnings("NonApiType") // Nimbus's signature
  public LinkedHashMap<String, ?> getRequiredParams() {
    var members = new LinkedHashMap<String, String>();
    members.put("kty", KEY_TYPE.getValue());
    members.put("scheme", scheme);
    members.put("x", x.toString());
    return members;
  }

  /** {@return all members} */
  @Override
  public Map<String, Object> toJSONObject() {
    Map<String, Object> members = new LinkedHashMap<>(getRequiredParams());
    members.putAll(super.toJSONObject());
    return members;
  }

  /** {@return false} */
  @Override
  public boolean isPrivate() {
    return false;
  }

  /** {@return this key} */
  @Override
  public PrsJWK toPublicJWK() {
    return this;
  }

  /** {@return 381, the bits of the curve's field} */
  @Override
  public int size() {
    return FIELD_BITS;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PrsJWK that
        && super.equals(that)
        && scheme.equals(that.scheme)
        && x.equals(that.x);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), scheme, x);
  }
}
