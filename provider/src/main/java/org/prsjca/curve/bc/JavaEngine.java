package org.prsjca.curve.bc;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381G2;
import org.bouncycastle.crypto.bls.BLS12_381G2Point;
import org.bouncycastle.crypto.bls.BLS12_381Pairing;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.crypto.bls.Fp12Element;
import org.bouncycastle.math.ec.ECAlgorithms;
import org.bouncycastle.math.ec.ECPoint;
import org.prsjca.curve.G1;
import org.prsjca.curve.G1Hash;
import org.prsjca.curve.G2;
import org.prsjca.curve.MalformedException;
import org.prsjca.curve.Pairing;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.Power;
import org.prsjca.curve.ScalarField;

/** BLS12-381 by Bouncy Castle. */
public final class JavaEngine implements PairingEngine {
  private final ScalarField scalars = new JavaScalars();
  private final G1 g1 = new JavaG1(BLS12_381G1.getGenerator(JavaG1.CURVE));
  private final G2 g2 = new JavaG2(BLS12_381G2.getGenerator());

  @Override
  public String name() {
    return "java";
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
      return new JavaG1(BLS12_381Serialization.decompressG1(encoding, JavaG1.CURVE));
    } catch (IllegalArgumentException e) {
      throw new MalformedException("not the encoding of a point of G1");
    }
  }

  @Override
  public G2 decompressG2(byte[] encoding) throws MalformedException {
    try {
      return new JavaG2(BLS12_381Serialization.decompressG2(encoding));
    } catch (IllegalArgumentException e) {
      throw new MalformedException("not the encoding of a point of G2");
    }
  }

  @Override
  public G1Hash newHash(String tag) {
    return new StreamingHash(tag);
  }

  @Override
  public G1 product(List<Power> powers) {
    ECPoint product = JavaG1.CURVE.getInfinity();
    List<ECPoint> bases = new ArrayList<>();
    List<BigInteger> exponents = new ArrayList<>();
    for (Power power : powers) {
      if (power.isPlain()) {
        product = product.add(JavaG1.unwrap(power.base()));
      } else {
        bases.add(JavaG1.unwrap(power.base()));
        exponents.add(power.exponent());
      }
    }
    if (!bases.isEmpty()) {
      product =
          product.add(
              ECAlgorithms.sumOfMultiplies(
                  bases.toArray(ECPoint[]::new), exponents.toArray(BigInteger[]::new)));
    }
    return new JavaG1(product);
  }

  @Override
  public boolean isProductOne(List<Pairing> pairings) {
    ECPoint[] p = pairings.stream().map(e -> JavaG1.unwrap(e.p())).toArray(ECPoint[]::new);
    BLS12_381G2Point[] q =
        pairings.stream().map(e -> JavaG2.unwrap(e.q())).toArray(BLS12_381G2Point[]::new);
    return BLS12_381Pairing.multiPair(p, q).equals(Fp12Element.ONE);
  }
}
