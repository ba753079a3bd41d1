package org.prsjca.jose;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.LevelParameterSpec;

/** A partner's key, ours, and the re-key between them. */
final class Parties {
  static final Provider PRS = new PrsProvider();
  static final JWTClaimsSet CLAIMS = new JWTClaimsSet.Builder().issuer("partner").build();

  final String scheme;
  final KeyPair partner;
  final KeyPair us;
  final ReKey reKey;

  Parties(String scheme) throws GeneralSecurityException {
    KeyPairGenerator keys = KeyPairGenerator.getInstance(scheme, PRS);
    this.scheme = scheme;
    this.partner = keys.generateKeyPair();
    this.us = keys.generateKeyPair();
    this.reKey =
        ReSigner.getInstance(scheme, PRS).generateReKey(partner.getPublic(), us.getPrivate());
  }

  Parties inTheOtherScheme() throws GeneralSecurityException {
    return new Parties(scheme.equals("PRS-BLS") ? "PRS-Waters" : "PRS-BLS");
  }

  JWSHeader.Builder header(String suffix) {
    return new JWSHeader.Builder(PrsJWSAlgorithms.of(scheme + suffix));
  }

  SignedJWT token(String suffix) throws Exception {
    return signed(header(suffix).keyID("partner-1").build(), CLAIMS);
  }

  SignedJWT signed(JWSHeader header, JWTClaimsSet claims) throws Exception {
    var jwt = new SignedJWT(header, claims);
    jwt.sign(new PrsJWSSigner(partner.getPrivate()));
    return jwt;
  }

  SignedJWT translated(SignedJWT jwt) throws Exception {
    return new JWTTranslator(reKey, (claims, context) -> {}).translate(jwt);
  }

  /** What the holders of the partner's key and the re-key can make, with any issuer or none. */
  String passedOn(String issuer) throws Exception {
    JWTClaimsSet claims = new JWTClaimsSet.Builder().issuer(issuer).build();
    return translated(signed(header("-L2").build(), claims)).serialize();
  }

  /** The partner signs any text at any level, through the JCA. */
  String signedAsIs(String signingInput, int level) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(scheme, PRS);
    signer.setParameter(new LevelParameterSpec(level));
    signer.initSign(partner.getPrivate());
    signer.update(signingInput.getBytes(UTF_8));
    return signingInput + "." + Base64URL.encode(signer.sign());
  }

  /** In the header, ALG stands for an algorithm with room for a hop. */
  String signingInput(String header, String payload) {
    return Base64URL.encode(header.replace("ALG", scheme + "-L2"))
        + "."
        + Base64URL.encode(payload);
  }
}
