package org.prsjca.jose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyRevocation;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.text.ParseException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.Certificate;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.Time;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prsjca.spec.RawPublicKeySpec;

class JWKTest {
  /** The public key of the secret 1: the generators of G2 and G1. */
  private static final String X =
      "k-ArYFJxn2B9rNOgiCdPZVlr0NCZILYatdphu9x_UEkzTPESE5RdV-WsfQVdBCt-"
          + "AkqisvCPCpEmCAUnLcUQUcbketT6QDsCtFELZHrj0XcLrAMmqAW779SAVsjBIb24"
          + "l_HTpzGX15QmlWOMT6msD8NojE-XdLkFoU46PxcbrFhsVeg_-Xoa7_s68ArbIsa7";

  private static final String JWK_TEXT =
      "{\"kty\":\"PRS\",\"scheme\":\"PRS-BLS\",\"x\":\"" + X + "\"}";

  @ParameterizedTest
  @ValueSource(strings = {"PRS-BLS", "PRS-Waters"})
  void theFormatAndTheThumbprintAreFixed(String scheme) throws Exception {
    String text = JWK_TEXT.replace("PRS-BLS", scheme);
    PublicKey key = rawKey(scheme, new Base64URL(X).decode());
    PrsJWK jwk = new PrsJWK(key);
    assertThat(jwk.toJSONString()).isEqualTo(text);
    assertThat(PrsJWK.parse(text).toPublicKey()).isEqualTo(key);
    assertThat(PrsJWK.parse(jwk.toJSONObject())).isEqualTo(jwk).hasSameHashCodeAs(jwk);
    assertThat(jwk).isNotEqualTo(new PrsJWK(new Parties(scheme).us.getPublic()));
    assertThat(jwk.withKeyID("ours").computeThumbprint().decode())
        .isEqualTo(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
  }

  @Test
  void aShortKeyHasAJwkToo() throws Exception {
    PublicKey key = rawKey("PRS-BLS", Arrays.copyOf(new Base64URL(X).decode(), 96));
    assertThat(PrsJWK.parse(new PrsJWK(key).toJSONString()).toPublicKey()).isEqualTo(key);
  }

  @Test
  void theCommonMembersAreKept() throws Exception {
    String text =
        JWK_TEXT.replace(
            "}",
            """
            ,"kid":"ours","use":"sig","key_ops":["verify"],"alg":"PRS-BLS-L2","x5t":"AA",
            "x5t#S256":"AQ","x5u":"https://us.example","iat":1,"nbf":2,"exp":3,
            "revoked":{"revoked_at":4}}
            """);
    PrsJWK jwk = PrsJWK.parse(text);
    assertThat(jwk.toJSONObject()).isEqualTo(JSONObjectUtils.parse(text));
    assertThat(jwk.withKeyID("ours")).isEqualTo(jwk);
  }

  @Test
  @Tag("key-revocation")
  void serialFormsKeepEveryMember() throws Exception {
    var revocation = new KeyRevocation(Date.from(Instant.ofEpochSecond(4)), null);
    PrsJWK revoked = PrsJWK.parse(JWK_TEXT).toRevokedJWK(revocation);
    try (var in = new ObjectInputStream(getClass().getResourceAsStream("/revoked-jwk-1.1.0.ser"))) {
      PrsJWK released = (PrsJWK) in.readObject();
      assertThat(released).isEqualTo(revoked);
      assertThat(released.isRevoked()).isTrue();
      assertThat(released.getKeyRevocation()).isEqualTo(revocation);
    }

    String members = ",\"kid\":\"k\",\"use\":\"sig\",\"iss\":\"a\",\"nbf\":2,\"exp\":3}";
    PrsJWK bound = PrsJWK.parse(JWK_TEXT.replace("}", members)).toRevokedJWK(revocation);
    assertThat(bound.getIssuer()).isEqualTo("a");
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(PrsJWK.parseSet(new JWKSet(bound).toString()));
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(((JWKSet) in.readObject()).getKeys()).containsExactly(bound);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"kty\":\"EC\",\"crv\":\"BP-256\",\"x\":\"AA\",\"y\":\"AA\"}",
        "{\"kty\":\"OKP\",\"crv\":\"Bls12381G2\",\"x\":\"AA\"}",
        "{\"kty\":\"RSA\",\"n\":1}",
        "{\"kty\":\"EC\"}",
        "{}"
      })
  void aForeignKeyThatNimbusCannotParseIsPassedOver(String foreign) throws Exception {
    assertThat(PrsJWK.parseSet("{\"keys\":[" + foreign + "," + JWK_TEXT + "]}").getKeys())
        .containsExactly(PrsJWK.parse(JWK_TEXT));
  }

  @Test
  void theFirstCertificateMustBeForTheKey() throws Exception {
    byte[] raw = new Base64URL(X).decode();
    String own = certificateFor(rawKey("PRS-BLS", raw));
    Map<String, Object> json = JSONObjectUtils.parse(JWK_TEXT);
    for (PublicKey other :
        List.of(
            new Parties("PRS-BLS").us.getPublic(),
            rawKey("PRS-Waters", raw),
            new ECKeyGenerator(Curve.P_256).generate().toPublicKey())) {
      json.put("x5c", List.of(own, certificateFor(other)));
      assertThat(PrsJWK.parse(json).getParsedX509CertChain()).hasSize(2);
      json.put("x5c", List.of(certificateFor(other), own));
      assertThatThrownBy(() -> PrsJWK.parse(json))
          .isInstanceOf(ParseException.class)
          .hasMessageContaining("x5c is for another key");
    }
  }

  @Test
  void aMixedSetOpensHereAndInNimbus() throws Exception {
    JWK ec = new ECKeyGenerator(Curve.P_256).generate().toPublicJWK();
    JWK prs = PrsJWK.parse(JWK_TEXT).withKeyID("ours");
    String json = new JWKSet(List.of(prs, ec)).toString();
    assertThat(JWKSet.parse(json).getKeys()).containsExactly(ec);
    assertThat(PrsJWK.parseSet(json).getKeys()).containsExactly(prs, ec);

    String asSaved =
        "\uFEFF\r\n"
            + json.replace(
                "{\"keys\":[",
                "{\"note\":1,\r\n\"keys\":[{\"kty\":\"new\"},{\"kty\":\"PRS\",\"scheme\":\"new\"},");
    assertThat(PrsJWK.parseSet(asSaved).getKeys()).containsExactly(prs, ec);
    assertThat(PrsJWK.parseSet(asSaved).getAdditionalMembers()).containsOnlyKeys("note");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "}                  | ","d":"secret"}                 | private member
          "}                  | ","priv":"secret"}              | private member
          "}                  | ","x":"secret"}                 | a member twice
          "}                  | ="}                             | canonical base64url
          "}                  | AAAA"}                          | invalid PRS-BLS key
          "x":"k              | "x":"A                          | invalid PRS-BLS key
          "x"                 | "y"                             | x is missing
          "PRS"               | "prs"                           | kty must be exactly
          "PRS"               | " ＰＲＳ."                       | kty must be exactly
          "PRS-BLS"           | "prs_bls"                       | scheme must be exactly
          "scheme"            | "crv"                           | scheme must be
          "}                  | ","use":"enc","key_ops":["verify"]} | not consistent
          "}                  | ","kid":1}                      | kid
          """)
  void aBadKeyIsRefusedAloneAndInASet(String before, String after, String reason) {
    assertThat(JWK_TEXT).containsOnlyOnce(before);
    String bad = JWK_TEXT.replace(before, after);
    assertThatThrownBy(() -> PrsJWK.parse(bad))
        .isInstanceOf(ParseException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("secret");
    assertThatThrownBy(() -> PrsJWK.parseSet("{\"keys\":[" + bad + "]}"))
        .isInstanceOf(ParseException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                    | no member "keys"
          {"keys":1}                            | keys
          {"keys":[null]}                       | position 0: it is no JSON object
          {"keys":[{},{"kty":"PRS"}]}           | position 1: scheme must be
          {"keys":[{"scheme":"PRS-BLS"}]}       | position 0: kty must be
          <html>                                | no JSON object
          """)
  void aBadSetIsRefused(String json, String reason) {
    assertThatThrownBy(() -> PrsJWK.parseSet(json))
        .isInstanceOf(ParseException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void textInTheWrongEncodingIsNamed() {
    String misread = new String(JWK_TEXT.getBytes(UTF_16), UTF_8);
    assertThatThrownBy(() -> PrsJWK.parse(misread)).hasMessageContaining("UTF-16");
    byte[] legacy = JWK_TEXT.replace("}", ",\"kid\":\"clé\"}").getBytes(ISO_8859_1);
    assertThatThrownBy(() -> PrsJWK.parse(new String(legacy, UTF_8)))
        .hasMessageContaining("save it as UTF-8");
  }

  /** Its signature is no signature, since a JWK's certificates are not validated. */
  private static String certificateFor(PublicKey key) throws Exception {
    var algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
    var fields = new V3TBSCertificateGenerator();
    fields.setSerialNumber(new ASN1Integer(1));
    fields.setSignature(algorithm);
    fields.setIssuer(new X500Name("CN=A"));
    fields.setSubject(new X500Name("CN=B"));
    fields.setStartDate(new Time(Date.from(Instant.EPOCH)));
    fields.setEndDate(new Time(Date.from(Instant.EPOCH)));
    fields.setSubjectPublicKeyInfo(SubjectPublicKeyInfo.getInstance(key.getEncoded()));
    var certificate =
        new Certificate(fields.generateTBSCertificate(), algorithm, new DERBitString(new byte[1]));
    return Base64.getEncoder().encodeToString(certificate.getEncoded());
  }

  private static PublicKey rawKey(String scheme, byte[] raw) throws Exception {
    return KeyFactory.getInstance(scheme, Parties.PRS).generatePublic(new RawPublicKeySpec(raw));
  }
}
