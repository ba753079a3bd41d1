package org.prsjca.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.spec.InvalidKeySpecException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prsjca.PrsPrivateKey;
import org.prsjca.ReKey;
import org.prsjca.spec.RawPrivateKeySpec;
import org.prsjca.spec.RawPublicKeySpec;
import org.prsjca.testing.Engine;
import org.prsjca.testing.Jca;
import org.prsjca.testing.Vectors;
import org.prsjca.testing.Vectors.Row;

/** Format version 1. These files never change: stored keys and signatures must keep opening. */
class OwnVectorsTest {

  @ParameterizedTest
  @EnumSource
  void keys(Engine engine) throws Exception {
    for (Row row : Vectors.own("keys.tsv")) {
      Jca jca = new Jca(engine.provider(), row.text("algorithm"));
      var key =
          (PrsPrivateKey)
              jca.keys().generatePrivate(new RawPrivateKeySpec(row.bytes("private_raw")));
      assertThat(key.getEncoded()).isEqualTo(row.bytes("pkcs8"));
      assertThat(key.publicKey().getEncoded()).isEqualTo(row.bytes("spki"));

      PublicKey publicKey = jca.publicKey(row.bytes("spki"));
      assertThat(jca.keys().getKeySpec(publicKey, RawPublicKeySpec.class).getEncoded())
          .isEqualTo(row.bytes("public_raw"));
      PrivateKey privateKey = jca.privateKey(row.bytes("pkcs8"));
      assertThat(jca.keys().getKeySpec(privateKey, RawPrivateKeySpec.class).getEncoded())
          .isEqualTo(row.bytes("private_raw"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void reKeys(Engine engine) throws Exception {
    for (Row row : Vectors.own("rekeys.tsv")) {
      Jca jca = new Jca(engine.provider(), row.text("algorithm"));
      ReKey made =
          jca.reKey(jca.publicKey(row.bytes("from_spki")), jca.privateKey(row.bytes("to_pkcs8")));
      assertThat(made.getEncoded()).isEqualTo(row.bytes("rekey_pkcs8"));

      var read = (ReKey) jca.privateKey(row.bytes("rekey_pkcs8"));
      assertThat(read.getEncoded()).isEqualTo(row.bytes("rekey_pkcs8"));
      assertThat(read.from()).isEqualTo(made.from());
      assertThat(read.to()).isEqualTo(made.to());
    }
  }

  @ParameterizedTest
  @EnumSource
  void signatures(Engine engine) throws Exception {
    Provider provider = engine.provider();
    for (Row row : Vectors.own("signatures.tsv")) {
      Jca jca = new Jca(provider, row.text("algorithm"));
      PublicKey key = jca.publicKey(row.bytes("spki"));
      assertThat(jca.verify(16, key, row.bytes("message"), row.bytes("signature")))
          .as("%s: %s", jca.scheme(), row.text("note"))
          .isEqualTo(row.valid());
    }
  }

  @ParameterizedTest
  @EnumSource
  void badKeys(Engine engine) throws Exception {
    for (Row row : Vectors.own("bad-keys.tsv")) {
      Jca jca = new Jca(engine.provider(), row.text("algorithm"));
      Throwable thrown =
          row.text("kind").equals("public")
              ? catchThrowable(() -> jca.publicKey(row.bytes("der")))
              : catchThrowable(() -> jca.privateKey(row.bytes("der")));
      assertThat(thrown).as(row.text("note")).isInstanceOf(InvalidKeySpecException.class);
    }
  }
}
