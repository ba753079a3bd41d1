package org.prsjca.scheme;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.curve.G1;
import org.prsjca.curve.G1Hash;
import org.prsjca.curve.PairingEngine;
import org.prsjca.testing.Engine;
import org.prsjca.testing.Vectors;
import org.prsjca.testing.Vectors.Row;

class WatersParametersTest {
  private static final String TAG = "PRS-WATERS-V1-PARAMS_BLS12381G1_XMD:SHA-256_SSWU_RO_";

  @ParameterizedTest
  @EnumSource
  void matchTheVectors(Engine engine) throws IOException {
    PairingEngine curve = engine.load();
    WatersParameters parameters = new WatersParameters(curve);
    G1Hash f = parameters.newMessageHash();
    f.update(new byte[3], 0, 3);
    f.reset();
    for (Row row : Vectors.own("waters-parameters.tsv")) {
      String name = row.text("name");
      G1 point =
          switch (name) {
            case "h" -> parameters.h();
            case "F(abc)" -> f.hash("abc".getBytes(US_ASCII));
            default -> WatersParameters.u(curve.newHash(TAG), Integer.parseInt(name.substring(1)));
          };
      assertThat(point.encode()).as(name).isEqualTo(row.bytes("point"));
    }
  }
}
