package org.prsjca.jose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import java.security.InvalidAlgorithmParameterException;
import java.security.SignatureException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.prsjca.Quorum;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;

class ThresholdTokenTest {
  private final Parties parties = new Parties("PRS-BLS");
  private final List<ReKeyShare> shares =
      ReSigner.getInstance("PRS-BLS", Parties.PRS).split(parties.reKey, 2, 3);
  private final Quorum quorum = shares.get(0).quorum();

  ThresholdTokenTest() throws Exception {}

  @Test
  void twoOfThreeGatewaysTranslate() throws Exception {
    SignedJWT jwt = parties.token("-L2");
    List<byte[]> partials = List.of(partial(jwt, 0), partial(jwt, 2));
    SignedJWT passed = JWTTranslator.translationOf(jwt).combine(quorum, partials).result();
    assertThat(passed.getSigningInput()).isEqualTo(jwt.getSigningInput());
    assertThat(passed.verify(new PrsJWSVerifier(parties.us.getPublic(), 2))).isTrue();

    var ofAnother = JWTTranslator.translationOf(parties.token("-L3"));
    assertThat(ofAnother.combine(quorum, partials).missing()).isEqualTo(2);
  }

  @Test
  void eachGatewayChecksWhatASingleOneChecks() throws Exception {
    JWTClaimsSet posing = new JWTClaimsSet.Builder().issuer("another").build();
    assertThatThrownBy(() -> partial(parties.signed(parties.header("-L2").build(), posing), 0))
        .isInstanceOf(SignatureException.class)
        .hasCauseInstanceOf(BadJWTException.class);
    String twice = "{\"iss\":\"partner\",\"a\":{\"b\":1,\"b\":2}}";
    String text = parties.signedAsIs(parties.signingInput("{\"alg\":\"ALG\"}", twice), 1);
    assertThatThrownBy(() -> partial(SignedJWT.parse(text), 0)).hasMessageContaining("twice");
    assertThatThrownBy(() -> partial(parties.token(""), 0)).hasMessageContaining("no level left");
    assertThatThrownBy(() -> partial(parties.inTheOtherScheme().token("-L2"), 0))
        .isInstanceOf(SignatureException.class);
    assertThatThrownBy(() -> partial(new SignedJWT(parties.header("-L2").build(), posing), 0))
        .isInstanceOf(BadJOSEException.class);
  }

  @Test
  void theClaimsOfAForgedTokenAreNeverSeen() throws Exception {
    List<JWTClaimsSet> seen = new ArrayList<>();
    SignedJWT forged = new Parties("PRS-BLS").token("-L2");
    var translation = JWTTranslator.translationOf(forged, (claims, context) -> seen.add(claims));
    assertThatThrownBy(() -> translation.partial(shares.get(0))).hasMessageContaining("not verify");
    assertThat(seen).isEmpty();
  }

  @Test
  void aFaultOfTheGatewayIsNotBlamedOnTheToken() throws Exception {
    SignedJWT jwt = parties.token("-L2");
    assertThatIllegalStateException()
        .isThrownBy(() -> JWTTranslator.translationOf(jwt).partial(shares.get(0)));
    shares.get(0).destroy();
    assertThatThrownBy(() -> partial(jwt, 0))
        .isInstanceOf(InvalidAlgorithmParameterException.class);
  }

  private byte[] partial(SignedJWT jwt, int gateway) throws Exception {
    var claims = new DefaultJWTClaimsVerifier<>(Parties.CLAIMS, Set.of());
    return JWTTranslator.translationOf(jwt, claims).partial(shares.get(gateway));
  }
}
