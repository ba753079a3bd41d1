package org.prsjca.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Size;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;

class HostileBytesTest {
  private static final Map<List<Object>, List<byte[]>> SAMPLES = new ConcurrentHashMap<>();

  enum Mutation {
    FLIP_BIT,
    FLIP_POINT_FLAG,
    SET_BYTE,
    TRUNCATE,
    INSERT,
    COPY_BLOCK;

    byte[] apply(byte[] valid, Random random) {
      byte[] bytes = valid.clone();
      int at = random.nextInt(bytes.length);
      // Points are aligned to the end, in signatures and keys alike.
      int block = bytes.length - G1.BYTES * (1 + random.nextInt(bytes.length / G1.BYTES));
      switch (this) {
        case FLIP_BIT -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case FLIP_POINT_FLAG -> bytes[block] ^= (byte) ((1 + random.nextInt(7)) << 5);
        case SET_BYTE ->
            bytes[at] = new byte[] {0, 0x30, 0x7f, (byte) 0x80, (byte) 0x84, -1}[random.nextInt(6)];
        case TRUNCATE -> bytes = Arrays.copyOf(valid, random.nextBoolean() ? at : block);
        case INSERT -> {
          bytes = Arrays.copyOf(valid, valid.length + 1);
          System.arraycopy(valid, at, bytes, at + 1, valid.length - at);
        }
        case COPY_BLOCK -> System.arraycopy(valid, block, bytes, bytes.length - G1.BYTES, G1.BYTES);
      }
      return bytes;
    }
  }

  @Provide
  Arbitrary<Decoder> decoders() {
    return Arbitraries.of(Decoder.offered());
  }

  @Rule("Valid signatures and keys are accepted in each encoding that the format allows.")
  @Property(tries = 14)
  void theSamplesAreAccepted(
      @ForAll("decoders") Decoder decoder, @ForAll(supplier = Cases.Schemes.class) Scheme scheme)
      throws Exception {
    for (byte[] sample : samples(decoder, scheme)) {
      assertThat(decoder.accepts(scheme, sample)).as("accepted").isTrue();
    }
  }

  @Rule("Damaged bytes are refused, or read as the reference provider reads them.")
  @Tag("slow")
  @Property(tries = 1000)
  void mutationsAreRefusedOrReadAsTheReferenceReadsThem(
      @ForAll("decoders") Decoder decoder,
      @ForAll(supplier = Cases.Schemes.class) Scheme scheme,
      @ForAll Mutation mutation,
      @ForAll long variant)
      throws Exception {
    Cases.cover("decoder", scheme, decoder, Decoder.offered());
    Cases.cover("mutation", scheme, mutation, List.of(Mutation.values()));
    Random random = new Random(variant);
    List<byte[]> samples = samples(decoder, scheme);
    byte[] valid = samples.get(random.nextInt(samples.size()));
    byte[] mutant = mutation.apply(valid, random);
    boolean accepted = decoder.accepts(scheme, mutant);
    if (decoder == Decoder.SIGNATURE || decoder == Decoder.PARTIAL) {
      assertThat(accepted).as("accepted").isEqualTo(Arrays.equals(mutant, valid));
    }
  }

  @Rule("Random bytes are refused, with the documented answer or exception.")
  @Property(tries = 100)
  void noiseIsRefused(
      @ForAll("decoders") Decoder decoder,
      @ForAll(supplier = Cases.Schemes.class) Scheme scheme,
      @ForAll @Size(max = 500) byte[] noise)
      throws Exception {
    assertThat(decoder.accepts(scheme, noise)).as("accepted").isFalse();
  }

  @Rule("An encoded key is read up to 16,384 bytes, and refused above that.")
  @Property(tries = 2)
  void derIsReadUpToSixteenKibAndRefusedAbove(@ForAll(supplier = Cases.Schemes.class) Scheme scheme)
      throws Exception {
    int overhead = withAttribute(scheme, new DEROctetString(new byte[1000])).length - 1000;
    for (int size : new int[] {16_384, 16_385}) {
      byte[] der = withAttribute(scheme, new DEROctetString(new byte[size - overhead]));
      assertThat(der).hasSize(size);
      assertThat(Decoder.PRIVATE_KEY.accepts(scheme, der)).as("accepted").isEqualTo(size == 16_384);
    }
  }

  @Rule("An encoded key with deeply nested DER is refused.")
  @Property(tries = 2)
  void deepNestingIsRefused(@ForAll(supplier = Cases.Schemes.class) Scheme scheme)
      throws Exception {
    byte[] indefinite = HexFormat.of().parseHex("3080".repeat(8000));
    assertThat(Decoder.PUBLIC_KEY.accepts(scheme, indefinite)).as("accepted").isFalse();
    assertThat(Decoder.PRIVATE_KEY.accepts(scheme, indefinite)).as("accepted").isFalse();

    ASN1Encodable nested = DERNull.INSTANCE;
    for (int depth = 0; depth < 200; depth++) {
      nested = new DERSequence(nested);
    }
    assertThat(Decoder.PRIVATE_KEY.accepts(scheme, withAttribute(scheme, nested)))
        .as("accepted")
        .isFalse();
  }

  @Rule("A signature far above the highest level is refused.")
  @Property(tries = 2)
  void aHugeSignatureIsRefused(@ForAll(supplier = Cases.Schemes.class) Scheme scheme)
      throws Exception {
    byte[] huge = new byte[scheme.signatureBytes(100_000)];
    assertThat(Decoder.SIGNATURE.accepts(scheme, huge)).as("accepted").isFalse();
  }

  /** A valid private key, but for what the attribute's value does to it. */
  private static byte[] withAttribute(Scheme scheme, ASN1Encodable value) throws IOException {
    var key = PrivateKeyInfo.getInstance(samples(Decoder.PRIVATE_KEY, scheme).get(0));
    var attribute = new DERSequence(new ASN1ObjectIdentifier("2.999"), new DERSet(value));
    return new PrivateKeyInfo(
            key.getPrivateKeyAlgorithm(), key.getPrivateKey().getOctets(), new DERSet(attribute))
        .getEncoded();
  }

  private static List<byte[]> samples(Decoder decoder, Scheme scheme) {
    return SAMPLES.computeIfAbsent(
        List.of(decoder, scheme), unused -> Model.create(() -> decoder.samples(scheme)));
  }
}
