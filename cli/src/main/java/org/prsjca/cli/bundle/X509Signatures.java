package org.prsjca.cli.bundle;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.prsjca.BatchVerifier;
import org.prsjca.PrsScheme;
import org.prsjca.cli.format.Contents;
import org.prsjca.cli.format.Jca;

/** Checks the signatures of certificates and CRLs, under the algorithms that they name. */
public final class X509Signatures {
  private X509Signatures() {}

  /** Those of them that verify under the key. */
  public static Set<Issued> validUnder(PublicKey key, List<Issued> all)
      throws GeneralSecurityException {
    PrsScheme scheme = PrsScheme.of(key);
    Map<String, List<Issued>> byAlgorithm =
        all.stream()
            .filter(issued -> issued.isSignedWith(scheme))
            .collect(Collectors.groupingBy(issued -> issued.algorithm().orElseThrow().name()));
    Set<Issued> valid = new HashSet<>();
    for (Map.Entry<String, List<Issued>> group : byAlgorithm.entrySet()) {
      valid.addAll(validUnder(key, group.getKey(), group.getValue()));
    }
    return valid;
  }

  private static List<Issued> validUnder(PublicKey key, String algorithm, List<Issued> all)
      throws GeneralSecurityException {
    BatchVerifier batch = BatchVerifier.getInstance(algorithm, Jca.PROVIDER);
    List<Issued> batched = new ArrayList<>();
    List<Issued> valid = new ArrayList<>();
    for (Issued issued : all) {
      ByteBuffer content = issued.content();
      if (content.remaining() <= Contents.MAX_BYTES) {
        byte[] message = new byte[content.remaining()];
        content.get(message);
        batch.add(key, message, issued.signature());
        batched.add(issued);
      } else {
        Signature verifier = Signature.getInstance(algorithm, Jca.PROVIDER);
        verifier.initVerify(key);
        verifier.update(content);
        if (verifier.verify(issued.signature())) {
          valid.add(issued);
        }
      }
    }
    boolean[] answers = batch.verify();
    for (int i = 0; i < answers.length; i++) {
      if (answers[i]) {
        valid.add(batched.get(i));
      }
    }
    return valid;
  }
}
