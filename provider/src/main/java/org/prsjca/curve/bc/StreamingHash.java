package org.prsjca.curve.bc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.hash2curve.impl.BLS12_381G1CurveProcessor;
import org.bouncycastle.crypto.hash2curve.impl.BLS12_381G1MapToCurve;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.util.Bytes;
import org.prsjca.curve.G1;
import org.prsjca.curve.G1Hash;
import org.prsjca.curve.Sha256;

/**
 * The RFC 9380 suite BLS12381G1_XMD:SHA-256_SSWU_RO_ in constant memory. Both libraries want the
 * whole message at once, so {@code expand_message_xmd} (section 5.3.1) is spelled out here.
 */
public final class StreamingHash implements G1Hash {
  private static final BLS12_381G1MapToCurve MAP = new BLS12_381G1MapToCurve(JavaG1.CURVE);
  private static final int SHA256_BLOCK_BYTES = 64;
  private static final int FIELD_ELEMENT_BYTES = 64;
  private static final int EXPANDED_BYTES = 2 * FIELD_ELEMENT_BYTES;

  private final MessageDigest digest = Sha256.newDigest();
  private final byte[] tag;

  public StreamingHash(String tag) {
    this.tag = tag.getBytes(US_ASCII);
    reset();
  }

  @Override
  public void update(byte[] input, int offset, int length) {
    digest.update(input, offset, length);
  }

  @Override
  public G1 finish() {
    byte[] expanded = expandMessage();
    reset();
    ECPoint sum = mapToCurve(expanded, 0).add(mapToCurve(expanded, FIELD_ELEMENT_BYTES));
    return new JavaG1(new BLS12_381G1CurveProcessor().clearCofactor(sum));
  }

  @Override
  public void reset() {
    digest.reset();
    digest.update(new byte[SHA256_BLOCK_BYTES]); // Z_pad
  }

  private byte[] expandMessage() {
    digest.update(new byte[] {0, (byte) EXPANDED_BYTES});
    byte[] b0 = finishBlock(0);
    ByteBuffer expanded = ByteBuffer.allocate(EXPANDED_BYTES);
    byte[] block = new byte[Sha256.BYTES];
    for (int i = 1; expanded.hasRemaining(); i++) {
      Bytes.xorTo(Sha256.BYTES, b0, block);
      digest.update(block);
      block = finishBlock(i);
      expanded.put(block);
    }
    return expanded.array();
  }

  private byte[] finishBlock(int index) {
    digest.update((byte) index);
    digest.update(tag);
    digest.update((byte) tag.length);
    return digest.digest();
  }

  private static ECPoint mapToCurve(byte[] expanded, int offset) {
    return MAP.process(new BigInteger(1, expanded, offset, FIELD_ELEMENT_BYTES).mod(BLS12_381G1.Q));
  }
}
