package org.prsjca.pkix;

import java.security.NoSuchAlgorithmException;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.prsjca.PrsScheme;

/** Finds the signature algorithm that a signer names, or says why there is none. */
final class Algorithms {
  private Algorithms() {}

  static PrsScheme.Algorithm named(String nameOrOid) throws NoSuchAlgorithmException {
    String refusal = nameOrOid + " is no PRS signature algorithm, such as PRS-BLS-L3";
    return PrsScheme.algorithm(nameOrOid).orElseThrow(() -> new NoSuchAlgorithmException(refusal));
  }

  /** The highest level that a signed object's algorithm accepts, which must be of this scheme. */
  static int highestLevel(AlgorithmIdentifier identifier, PrsScheme scheme)
      throws NoSuchAlgorithmException {
    PrsScheme.Algorithm algorithm = of(identifier);
    if (algorithm.scheme() != scheme) {
      throw new NoSuchAlgorithmException(
          "it is signed with " + algorithm + ", but the key is for " + scheme.jcaName());
    }
    return algorithm.highestLevel();
  }

  static PrsScheme.Algorithm of(AlgorithmIdentifier identifier) throws NoSuchAlgorithmException {
    PrsScheme.Algorithm algorithm = named(identifier.getAlgorithm().getId());
    // JDK 17 writes a NULL.
    if (identifier.getParameters() != null
        && !DERNull.INSTANCE.equals(identifier.getParameters())) {
      throw new NoSuchAlgorithmException(algorithm + " has no parameters");
    }
    return algorithm;
  }
}
