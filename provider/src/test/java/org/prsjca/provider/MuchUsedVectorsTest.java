package org.prsjca.provider;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.PrsScheme;
import org.prsjca.ReKey;
import org.prsjca.testing.Engine;
import org.prsjca.testing.Jca;
import org.prsjca.testing.Vectors;
import org.prsjca.testing.Vectors.Row;

/**
 * The vectors, on keys that are used often enough to get their precomputed tables. Each engine is
 * tested without the other, since some platforms have only one.
 */
@Tag("slow")
class MuchUsedVectorsTest {
  private static final int USES = 200;

  @ParameterizedTest
  @EnumSource
  void aMuchUsedKeyStillAgreesWithTheVectors(Engine engine) throws Exception {
    for (PrsScheme scheme : PrsScheme.values()) {
      Jca busy = new Jca(engine.provider(), scheme.jcaName());
      Row stored = rowsOf(scheme, "rekeys.tsv").get(0);
      var reKey = (ReKey) busy.privateKey(stored.bytes("rekey_pkcs8"));
      Row input = signaturesUnder(scheme, reKey.from()).get(0);
      byte[] message = input.bytes("message");

      byte[] output = {};
      for (int use = 0; use < USES; use++) {
        output = busy.reSign(reKey, message, input.bytes("signature"));
        assertThat(busy.verify(2, reKey.to(), message, output)).as("use %d", use).isTrue();
      }

      Jca fresh = new Jca(engine.provider(), scheme.jcaName());
      PublicKey unused = fresh.publicKey(reKey.to().getEncoded());
      assertThat(fresh.verify(2, unused, message, output)).isTrue();
      for (PublicKey key : List.of(reKey.from(), reKey.to())) {
        for (Row row : signaturesUnder(scheme, key)) {
          assertThat(busy.verify(16, key, row.bytes("message"), row.bytes("signature")))
              .as("%s: %s", scheme, row.text("note"))
              .isEqualTo(row.valid());
        }
      }
    }
  }

  private static List<Row> signaturesUnder(PrsScheme scheme, PublicKey key) throws IOException {
    List<Row> rows =
        rowsOf(scheme, "signatures.tsv").stream()
            .filter(row -> Arrays.equals(row.bytes("spki"), key.getEncoded()))
            .toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static List<Row> rowsOf(PrsScheme scheme, String file) throws IOException {
    return Vectors.own(file).stream()
        .filter(row -> row.text("algorithm").equals(scheme.jcaName()))
        .toList();
  }
}
