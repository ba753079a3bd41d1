package org.prsjca.curve.blst;

import java.math.BigInteger;
import org.prsjca.curve.G1;
import org.prsjca.curve.G2;
import supranational.blst.P1;
import supranational.blst.P1_Affine;
import supranational.blst.P2;
import supranational.blst.P2_Affine;

/**
 * What the binding's classes for G1 and G2 have in common, though they share no type. Additions,
 * doubling, negation and multiplication change their first argument and return it.
 *
 * @param <P> our point
 * @param <J> blst's, in Jacobian coordinates
 * @param <A> blst's, in affine coordinates, which is cheaper to add
 */
interface Arithmetic<P, J, A> {
  J identity();

  A affineIdentity();

  J generator();

  /** The point's own object, which must not be changed. */
  J view(P point);

  P wrap(A point);

  /** The object's own memory. */
  long[] struct(J point);

  long[] affineStruct(A point);

  J copy(J point);

  A affine(J point);

  J add(J sum, J addend);

  J addAffine(J sum, A addend);

  J twice(J point);

  J negate(J point);

  J multiply(J point, BigInteger weight);

  final class InG1 implements Arithmetic<G1, P1, P1_Affine> {
    @Override
    public P1 identity() {
      return new P1();
    }

    @Override
    public P1_Affine affineIdentity() {
      return new P1_Affine();
    }

    @Override
    public P1 generator() {
      return P1.generator();
    }

    @Override
    public P1 view(G1 point) {
      return BlstG1.unwrap(point);
    }

    @Override
    public G1 wrap(P1_Affine point) {
      return new BlstG1(point.to_jacobian());
    }

    @Override
    public long[] struct(P1 point) {
      return Structs.of(point);
    }

    @Override
    public long[] affineStruct(P1_Affine point) {
      return Structs.of(point);
    }

    @Override
    public P1 copy(P1 point) {
      return point.dup();
    }

    @Override
    public P1_Affine affine(P1 point) {
      return point.to_affine();
    }

    @Override
    public P1 add(P1 sum, P1 addend) {
      return sum.add(addend);
    }

    @Override
    public P1 addAffine(P1 sum, P1_Affine addend) {
      return sum.add(addend);
    }

    @Override
    public P1 twice(P1 point) {
      return point.dbl();
    }

    @Override
    public P1 negate(P1 point) {
      return point.neg();
    }

    @Override
    public P1 multiply(P1 point, BigInteger weight) {
      return point.mult(weight);
    }
  }

  final class InG2 implements Arithmetic<G2, P2, P2_Affine> {
    @Override
    public P2 identity() {
      return new P2();
    }

    @Override
    public P2_Affine affineIdentity() {
      return new P2_Affine();
    }

    @Override
    public P2 generator() {
      return P2.generator();
    }

    @Override
    public P2 view(G2 point) {
      return BlstG2.unwrap(point);
    }

    @Override
    public G2 wrap(P2_Affine point) {
      return new BlstG2(point.to_jacobian());
    }

    @Override
    public long[] struct(P2 point) {
      return Structs.of(point);
    }

    @Override
    public long[] affineStruct(P2_Affine point) {
      return Structs.of(point);
    }

    @Override
    public P2 copy(P2 point) {
      return point.dup();
    }

    @Override
    public P2_Affine affine(P2 point) {
      return point.to_affine();
    }

    @Override
    public P2 add(P2 sum, P2 addend) {
      return sum.add(addend);
    }

    @Override
    public P2 addAffine(P2 sum, P2_Affine addend) {
      return sum.add(addend);
    }

    @Override
    public P2 twice(P2 point) {
      return point.dbl();
    }

    @Override
    public P2 negate(P2 point) {
      return point.neg();
    }

    @Override
    public P2 multiply(P2 point, BigInteger weight) {
      return point.mult(weight);
    }
  }
}
