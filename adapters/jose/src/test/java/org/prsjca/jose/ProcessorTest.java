package org.prsjca.jose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.prsjca.jose.Parties.CLAIMS;
import static org.prsjca.jose.Parties.PRS;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyRevocation;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.security.Security;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessorTest {
  private final Parties parties = new Parties("PRS-BLS");
  private final PrsJWK ours = new PrsJWK(parties.us.getPublic());

  ProcessorTest() throws Exception {}

  @Test
  void everyTrustedKeyOfTheSchemeIsTriedWhateverTheKid() throws Exception {
    Parties waters = parties.inTheOtherScheme();
    JWK older = new PrsJWK(new Parties("PRS-BLS").us.getPublic()).withKeyID("partner-1");
    var processor = trusting(older, new PrsJWK(waters.us.getPublic()), ours.withKeyID("ours"));
    for (Parties each : List.of(parties, waters)) {
      assertThat(processor.process(each.translated(each.token("-L3")).serialize(), null))
          .isEqualTo(CLAIMS);
      assertRefused(processor, each.token("-L3"));
    }
    processor.setJWSVerifierFactory(new PrsJWSVerifierFactory(1));
    assertRefused(processor, parties.translated(parties.token("-L3")));
  }

  @Test
  void noneAndOtherAlgorithmsAreRefusedEvenWithTheirKeyInTheSet() throws Exception {
    ECKey ec = new ECKeyGenerator(Curve.P_256).generate();
    var ecdsa = new SignedJWT(new JWSHeader(JWSAlgorithm.ES256), CLAIMS);
    ecdsa.sign(new ECDSASigner(ec));
    var mac = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), CLAIMS);
    mac.sign(new MACSigner(parties.us.getPublic().getEncoded()));
    for (JWT jwt :
        List.of(new PlainJWT(CLAIMS), ecdsa, mac, parties.inTheOtherScheme().token("-L2"))) {
      assertRefused(trusting(ours, ec.toPublicJWK()), jwt);
    }
  }

  @Test
  void aKeyInTheHeaderIsNeverUsed() throws Exception {
    JWSHeader header = parties.header("").jwk(new PrsJWK(parties.partner.getPublic())).build();
    var selector = new PrsJWSKeySelector<>(parties.us.getPublic());
    assertThat(selector.selectJWSKeys(header, null)).containsExactly(parties.us.getPublic());

    String token = parties.signedAsIs(parties.signingInput(header.toString(), "{}"), 1);
    assertThatThrownBy(() -> trusting(ours).process(token, null))
        .isInstanceOf(ParseException.class);
  }

  @Test
  void aKeyThatTheHeaderPointsToIsNeverUsed(@TempDir Path folder) throws Exception {
    JWK partners = new PrsJWK(parties.partner.getPublic()).withKeyID("theirs");
    Path set = Files.writeString(folder.resolve("jwks.json"), new JWKSet(partners).toString());
    JWSHeader header = parties.header("-L2").jwkURL(set.toUri()).keyID("theirs").build();
    SignedJWT jwt = parties.signed(header, CLAIMS);
    assertRefused(trusting(ours), jwt);
    assertThat(trusting(ours).process(parties.translated(jwt), null)).isEqualTo(CLAIMS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "use":"sig","key_ops":["verify"],"alg":"PRS-BLS-L2","nbf":1,"exp":99999999999 | 1
          "use":"enc"                | 0
          "key_ops":["sign"]         | 0
          "alg":"PRS-BLS-L3"         | 0
          "exp":1                    | 0
          "nbf":99999999999          | 0
          "revoked":{"revoked_at":1} | 0
          """)
  void aKeyServesOnlyAsItsMembersSay(String members, int selected) throws Exception {
    JWK key = PrsJWK.parse(ours.toJSONString().replace("}", "," + members + "}"));
    assertThat(trusting(key).getJWSKeySelector().selectJWSKeys(parties.header("-L2").build(), null))
        .hasSize(selected);
  }

  @Test
  @Tag("key-revocation")
  void aKeyCanBeRevoked() throws Exception {
    var revocation = new KeyRevocation(Date.from(Instant.EPOCH), KeyRevocation.Reason.COMPROMISED);
    assertRefused(
        trusting(ours.toRevokedJWK(revocation)), parties.translated(parties.token("-L2")));
  }

  @Test
  void aNamedProviderComesBeforeAnInstalledOneAndThatBeforeOurOwn() throws Exception {
    SignedJWT jwt = parties.token("-L2");
    String set = new JWKSet(ours).toString();
    Security.addProvider(new Broken());
    try {
      assertThatThrownBy(() -> parties.token("-L2")).hasMessageContaining("Broken");
      assertThatThrownBy(() -> parties.translated(jwt)).hasMessageContaining("Broken");
      assertThatThrownBy(() -> new PrsJWSVerifier(ours.toPublicKey(), 2))
          .hasMessageContaining("Broken");
      assertThatThrownBy(() -> PrsJWK.parseSet(set)).hasMessageContaining("Broken");

      var named = new SignedJWT(jwt.getHeader(), CLAIMS);
      var signer = new PrsJWSSigner(parties.partner.getPrivate());
      signer.getJCAContext().setProvider(PRS);
      named.sign(signer);
      SignedJWT passed = new JWTTranslator(parties.reKey, (c, x) -> {}, PRS).translate(named);
      var processor = trusting(ours);
      processor.getJWSVerifierFactory().getJCAContext().setProvider(PRS);
      assertThat(processor.process(passed, null)).isEqualTo(CLAIMS);

      Security.insertProviderAt(PRS, 1);
      assertThat(new PrsJWSVerifierFactory(2).getJCAContext().getProvider()).isSameAs(PRS);
      assertThat(trusting(ours).process(parties.translated(jwt), null)).isEqualTo(CLAIMS);
    } finally {
      Security.removeProvider("Broken");
      Security.removeProvider("PRS");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "oldest.nimbus", matches = ".+")
  void theRunWithTheOldestNimbusHasThatRelease() {
    assertThat(JWK.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .endsWith("-" + System.getProperty("oldest.nimbus") + ".jar");
  }

  /** Claims the algorithms, and can run none. */
  private static final class Broken extends Provider {
    private static final long serialVersionUID = 1L;

    Broken() {
      super("Broken", "1", "");
      put("Signature.PRS-BLS", "no.such.Class");
    }
  }

  private static DefaultJWTProcessor<SecurityContext> trusting(JWK... keys) {
    var processor = new DefaultJWTProcessor<SecurityContext>();
    processor.setJWSKeySelector(
        new PrsJWSKeySelector<>(new ImmutableJWKSet<>(new JWKSet(List.of(keys)))));
    processor.setJWSVerifierFactory(new PrsJWSVerifierFactory(2));
    return processor;
  }

  private static void assertRefused(DefaultJWTProcessor<SecurityContext> processor, JWT jwt) {
    assertThatThrownBy(() -> processor.process(jwt.serialize(), null))
        .isInstanceOf(BadJOSEException.class);
  }
}
