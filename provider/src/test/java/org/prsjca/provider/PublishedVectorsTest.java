package org.prsjca.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import org.bouncycastle.crypto.bls.BLS12_381G1;
import org.bouncycastle.crypto.bls.BLS12_381Serialization;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.ReKey;
import org.prsjca.curve.G1;
import org.prsjca.curve.G1Hash;
import org.prsjca.curve.G2;
import org.prsjca.curve.MalformedException;
import org.prsjca.curve.PairingEngine;
import org.prsjca.curve.PointReader;
import org.prsjca.scheme.Scheme;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.testing.Engine;
import org.prsjca.testing.Jca;
import org.prsjca.testing.Vectors;
import org.prsjca.testing.Vectors.Row;

class PublishedVectorsTest {

  @ParameterizedTest
  @EnumSource
  void drandBeaconsTranslateTwoHops(Engine engine) throws Exception {
    Jca jca = new Jca(engine.provider(), "PRS-BLS");
    KeyPair relay = jca.keyPair();
    KeyPair last = jca.keyPair();
    ReKey relayToLast = jca.reKey(relay.getPublic(), last.getPrivate());
    for (Row row : Vectors.published("drand-quicknet.tsv")) {
      PublicKey drand = jca.keys().generatePublic(new RawPublicKeySpec(row.bytes("public_raw")));
      byte[] round = row.bytes("message");
      byte[] beacon = row.bytes("signature");
      assertThat(jca.verify(1, drand, round, beacon)).as(row.text("note")).isEqualTo(row.valid());

      byte[] relayed = jca.reSign(jca.reKey(drand, relay.getPrivate()), round, beacon);
      byte[] translated = jca.reSign(relayToLast, round, relayed);
      assertThat(jca.verify(3, last.getPublic(), round, translated)).isTrue();
      assertThat(jca.verify(2, last.getPublic(), round, translated)).isFalse();
      assertThat(jca.verify(3, drand, round, translated)).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource
  void levelOneIsTheIetfSignature(Engine engine) throws Exception {
    Jca jca = new Jca(engine.provider(), "PRS-BLS");
    for (Row row : Vectors.published("ietf-bls-sign.tsv")) {
      PrivateKey key = jca.keys().generatePrivate(new RawPrivateKeySpec(row.bytes("private_raw")));
      assertThat(jca.sign(key, row.bytes("message"), 1)).isEqualTo(row.bytes("signature"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void hashToG1(Engine engine) throws Exception {
    JsonObject suite =
        JsonParser.parseString(Vectors.publishedText("rfc9380-g1.json")).getAsJsonObject();
    G1Hash hash = engine.load().newHash(suite.get("dst").getAsString());
    assertThat(suite.getAsJsonArray("vectors")).isNotEmpty();
    for (JsonElement element : suite.getAsJsonArray("vectors")) {
      JsonObject vector = element.getAsJsonObject();
      JsonObject p = vector.getAsJsonObject("P");
      ECPoint expected = BLS12_381G1.createCurve().createPoint(number(p, "x"), number(p, "y"));
      assertThat(hash.hash(vector.get("msg").getAsString().getBytes(UTF_8)).encode())
          .isEqualTo(BLS12_381Serialization.compressG1(expected));
    }
  }

  @ParameterizedTest
  @EnumSource
  void pointEncodings(Engine engine) throws Exception {
    PairingEngine curve = engine.load();
    for (Row row : Vectors.published("point-encodings.tsv")) {
      byte[] bytes = row.bytes("bytes");
      boolean inG1 = row.text("group").equals("G1");
      boolean wanted = row.valid() && !row.text("note").contains("infinity");
      if (bytes.length != (inG1 ? G1.BYTES : G2.BYTES)) {
        // Lengths are checked before points are read, by Scheme for G1 and by Keys for G2.
        Scheme bls = Scheme.bls(curve);
        assertThat(wanted).isFalse();
        assertThat(bls.levelOf(bytes.length)).isEmpty();
        assertThatThrownBy(() -> bls.keys().readVerifyingKey(bytes))
            .isInstanceOf(MalformedException.class);
        continue;
      }
      PointReader in = new PointReader(curve, bytes);
      if (wanted) {
        assertThat(inG1 ? in.g1().encode() : in.g2().encode()).isEqualTo(bytes);
      } else {
        assertThat(inG1 ? catchThrowable(in::g1) : catchThrowable(in::g2))
            .as(row.text("note"))
            .isInstanceOf(MalformedException.class);
      }
    }
  }

  private static BigInteger number(JsonObject point, String coordinate) {
    return new BigInteger(point.get(coordinate).getAsString().substring("0x".length()), 16);
  }
}
