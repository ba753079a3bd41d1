package org.prsjca.scheme;

import java.util.ArrayList;
import java.util.List;
import org.prsjca.curve.G1;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.Sha256;
import org.prsjca.scheme.BaseScheme.Base;

/**
 * A well-formed signature, said to be valid for a key and a message. Its points have passed their
 * checks; its equations have not been checked yet.
 *
 * @param digest a hash of the key, the message's point and the whole signature
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never leaves this package
record Claim(VerifyingKey key, G1 message, Base base, Chain chain, byte[] digest) {

  /** Whether every claim is true, by one folded check. */
  static boolean allTrue(PairingEngine engine, List<Claim> claims) {
    List<Equation> equations = new ArrayList<>();
    for (Claim claim : claims) {
      equations.add(claim.base.equation(claim.message, claim.chain.top()));
      equations.addAll(claim.chain.equations(engine));
    }
    byte[][] digests = claims.stream().map(Claim::digest).toArray(byte[][]::new);
    return Fold.allHold(engine, equations, Sha256.ofParts("PRS claims", digests));
  }
}
