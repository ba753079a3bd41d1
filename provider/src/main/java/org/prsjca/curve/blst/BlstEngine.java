package org.prsjca.curve.blst;

import java.util.List;
import org.prsjca.curve.G1;
import org.prsjca.curve.G1Hash;
import org.prsjca.curve.G2;
import org.prsjca.curve.MalformedException;
import org.prsjca.curve.Pairing;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.Power;
import org.prsjca.curve.ScalarField;
import supranational.blst.P1;
import supranational.blst.P2;
import supranational.blst.P2_Affine;

/** BLS12-381 by blst. Ask {@link BlstPlatform} first: on the wrong CPU a call kills the JVM. */
public final class BlstEngine implements PairingEngine {
  private final ScalarField scalars = new BlstScalars();
  private final G1 g1 = new BlstG1(P1.generator()).fixed();
  private final G2 g2 = new BlstG2(P2.generator()).fixed();

  @Override
  public String name() {
    return "blst";
  }

  @Override
  public ScalarField scalars() {
    return scalars;
  }

  @Override
  public G1 g1() {
    return g1;
  }

  @Override
  public G2 g2() {
    return g2;
  }

  @Override
  public G1 decompressG1(byte[] encoding) throws MalformedException {
    try {
      return new BlstG1(new P1(encoding));
    } catch (RuntimeException e) { // the binding has no narrower type
      throw new MalformedException("not the encoding of a point of G1");
    }
  }

  @Override
  public G2 decompressG2(byte[] encoding) throws MalformedException {
    try {
      return new BlstG2(new P2(encoding));
    } catch (RuntimeException e) {
      throw new MalformedException("not the encoding of a point of G2");
    }
  }

  @Override
  public G1Hash newHash(String tag) {
    return new BlstHash(tag);
  }

  @Override
  public G1 product(List<Power<G1>> powers) {
    return new BlstG1(new MultiScalar<>(new Arithmetic.InG1()).sum(powers));
  }

  @Override
  public G2 productInG2(List<Power<G2>> powers) {
    return new BlstG2(new MultiScalar<>(new Arithmetic.InG2()).sum(powers));
  }

  @Override
  public boolean isProductOne(List<Pairing> pairings) {
    var millerLoop = new supranational.blst.Pairing(true, "");
    boolean empty = true;
    for (Pairing pairing : pairings) {
      // A pairing with the identity is one, but the shared loop does not know that.
      if (!pairing.p().isIdentity() && !pairing.q().isIdentity()) {
        P2_Affine q = BlstG2.unwrap(pairing.q()).to_affine();
        millerLoop.raw_aggregate(q, BlstG1.unwrap(pairing.p()).to_affine());
        Structs.wipe(Structs.of(q)); // it may be a re-key's secret
        empty = false;
      }
    }
    boolean isOne = empty || millerLoop.as_fp12().final_exp().is_one();
    Structs.wipe(Structs.of(millerLoop));
    return isOne;
  }
}
