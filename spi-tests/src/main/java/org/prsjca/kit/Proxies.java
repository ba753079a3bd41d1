package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.prsjca.kit.Subject.MESSAGE;

import java.security.GeneralSecurityException;
import java.security.SignatureException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.prsjca.Combination;
import org.prsjca.Quorum;
import org.prsjca.ReKeyShare;

/** The re-key from Alice to Bob, split. Making one skips the test if the provider cannot. */
final class Proxies {
  final Cast cast;
  final Subject subject;
  final List<ReKeyShare> shares;
  final Quorum quorum;

  Proxies(Scheme scheme, int t, int n) throws GeneralSecurityException {
    this(new Subject(scheme), t, n);
  }

  Proxies(Subject subject, int t, int n) throws GeneralSecurityException {
    assumeTrue(Settings.offersThreshold(), "the provider has no threshold proxies");
    this.subject = subject;
    cast = new Cast(subject);
    shares = subject.split(cast.aliceToBob, t, n);
    quorum = shares.get(0).quorum();
  }

  /** Each proxy's partial of one new signature by Alice. */
  List<byte[]> partials(int level) throws GeneralSecurityException {
    return partials(shares, MESSAGE, subject.sign(cast.alice, MESSAGE, level));
  }

  List<byte[]> partials(List<ReKeyShare> holders, byte[] message, byte[] input)
      throws GeneralSecurityException {
    List<byte[]> partials = new ArrayList<>();
    for (ReKeyShare share : holders) {
      partials.add(subject.partial(share, message, input));
    }
    return partials;
  }

  Combination combine(byte[]... partials) throws GeneralSecurityException {
    return subject.combine(quorum, MESSAGE, Arrays.asList(partials));
  }

  /** That there is a signature by Bob, at this level. */
  void assertSigned(Combination result, int level) throws GeneralSecurityException {
    assertThat(result.missing()).as("partials missing").isZero();
    assertThat(result.signature()).hasSize(subject.scheme.signatureBytes(level));
    assertThat(subject.verifies(cast.bob.getPublic(), MESSAGE, result.signature()))
        .as("the combined signature verifies")
        .isTrue();
  }

  static void assertMissing(Combination result, int missing) {
    assertThat(result.missing()).as("partials missing").isEqualTo(missing);
    assertThatThrownBy(result::signature).isInstanceOf(SignatureException.class);
  }

  Points signatureIn(byte[] partial) {
    return Points.of(subject.scheme, Arrays.copyOfRange(partial, 1, partial.length));
  }
}
