package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.SignatureException;
import java.util.Arrays;

/** The ways to pass bytes to a Signature or ReSigner. */
enum Update {
  BYTE_BY_BYTE,
  ARRAY,
  PART_OF_ARRAY,
  HEAP_BUFFER,
  READ_ONLY_BUFFER,
  DIRECT_BUFFER;

  interface Call<T> {
    void with(T input) throws SignatureException;
  }

  interface RangeCall {
    void with(byte[] input, int offset, int length) throws SignatureException;
  }

  /** The four {@code update} methods of one object. */
  record Target(Call<Byte> oneByte, Call<byte[]> array, RangeCall range, Call<ByteBuffer> buffer) {}

  void apply(Target target, byte[] bytes) throws SignatureException {
    byte[] padded =
        ByteBuffer.allocate(bytes.length + 5).put(new byte[] {1, 2, 3}).put(bytes).array();
    ByteBuffer heap = ByteBuffer.wrap(padded, 1, bytes.length + 2).slice().position(2);
    switch (this) {
      case BYTE_BY_BYTE -> {
        for (byte b : bytes) {
          target.oneByte.with(b);
        }
      }
      case ARRAY -> target.array.with(bytes.clone());
      case PART_OF_ARRAY -> target.range.with(padded, 3, bytes.length);
      case HEAP_BUFFER -> drain(target, heap);
      case READ_ONLY_BUFFER -> drain(target, heap.asReadOnlyBuffer());
      case DIRECT_BUFFER ->
          drain(target, ByteBuffer.allocateDirect(bytes.length).put(bytes).flip());
    }
    Arrays.fill(padded, (byte) -1); // an implementation that kept the array now has other bytes
  }

  private static void drain(Target target, ByteBuffer buffer) throws SignatureException {
    target.buffer.with(buffer);
    assertThat(buffer.hasRemaining()).as("bytes remain in the buffer").isFalse();
  }
}
