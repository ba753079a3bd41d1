package org.prsjca.curve.blst;

import java.util.Arrays;
import supranational.blst.P1;
import supranational.blst.P1_Affine;
import supranational.blst.P2;
import supranational.blst.P2_Affine;
import supranational.blst.Pairing;

/**
 * The memory of the binding's objects. Each keeps its C struct in a long[] on the Java heap, which
 * it shows only to subclasses. A point of all zeros is the identity.
 */
final class Structs {
  private Structs() {}

  static void wipe(long[] struct) {
    Arrays.fill(struct, 0);
  }

  static long[] of(P1 point) {
    return OpenP1.struct(point);
  }

  static long[] of(P2 point) {
    return OpenP2.struct(point);
  }

  static long[] of(P1_Affine point) {
    return OpenP1Affine.struct(point);
  }

  static long[] of(P2_Affine point) {
    return OpenP2Affine.struct(point);
  }

  static long[] of(Pairing millerLoop) {
    return OpenPairing.struct(millerLoop);
  }

  private abstract static class OpenP1 extends P1 {
    static long[] struct(P1 object) {
      return getCPtr(object);
    }
  }

  private abstract static class OpenP2 extends P2 {
    static long[] struct(P2 object) {
      return getCPtr(object);
    }
  }

  private abstract static class OpenP1Affine extends P1_Affine {
    static long[] struct(P1_Affine object) {
      return getCPtr(object);
    }
  }

  private abstract static class OpenP2Affine extends P2_Affine {
    static long[] struct(P2_Affine object) {
      return getCPtr(object);
    }
  }

  private abstract static class OpenPairing extends Pairing {
    OpenPairing() {
      super(true, "");
    }

    static long[] struct(Pairing object) {
      return getCPtr(object);
    }
  }
}
