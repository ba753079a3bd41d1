package org.prsjca.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.prsjca.BatchVerifier;
import org.prsjca.ReKey;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spark.Table.Row;
import org.prsjca.spec.ReKeyParameterSpec;

/** Rows that Alice has signed, and a re-key from her to Bob. */
final class Archive {
  private static final String SCHEME = "PRS-BLS";
  private static final int MESSAGE_BYTES = 32;

  private final Provider provider = new PrsProvider();
  private final KeyPair alice;
  private final KeyPair bob;
  private final ReKey reKey;

  Archive() throws GeneralSecurityException {
    KeyPairGenerator keys = KeyPairGenerator.getInstance(SCHEME, provider);
    alice = keys.generateKeyPair();
    bob = keys.generateKeyPair();
    reKey =
        ReSigner.getInstance(SCHEME, provider).generateReKey(alice.getPublic(), bob.getPrivate());
  }

  List<Row> rows(int count) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(SCHEME, provider);
    signer.initSign(alice.getPrivate());
    List<Row> rows = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      byte[] message = ByteBuffer.allocate(MESSAGE_BYTES).putInt(id).array();
      signer.update(message);
      rows.add(new Row(id, message, signer.sign()));
    }
    return rows;
  }

  /** As {@code prs rekey} writes it, and with a note above it. */
  Path saveReKey(Path file) throws IOException {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(reKey.getEncoded());
    return Files.writeString(
        file,
        "Alice to Bob\r\n-----BEGIN PRIVATE KEY-----\n" + base64 + "\n-----END PRIVATE KEY-----\n");
  }

  ReSigner proxy() throws GeneralSecurityException {
    ReSigner proxy = ReSigner.getInstance(SCHEME, provider);
    proxy.init(new ReKeyParameterSpec(reKey));
    return proxy;
  }

  boolean[] areBobs(List<Row> rows) throws GeneralSecurityException {
    BatchVerifier batch = BatchVerifier.getInstance(SCHEME + "-L2", provider);
    for (Row row : rows) {
      batch.add(bob.getPublic(), row.message(), row.signature());
    }
    return batch.verify();
  }
}
