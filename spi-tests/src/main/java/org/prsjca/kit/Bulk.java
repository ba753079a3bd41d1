package org.prsjca.kit;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.SignatureException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.prsjca.ReSigner;

/** The two ways to give a ReSigner many inputs. */
enum Bulk {
  LISTS,
  QUEUE;

  List<Optional<byte[]>> run(ReSigner proxy, List<byte[]> messages, List<byte[]> signatures)
      throws SignatureException {
    if (this == LISTS) {
      return proxy.reSignAll(messages, signatures);
    }
    for (int i = 0; i < messages.size(); i++) {
      byte[] message = messages.get(i).clone();
      byte[] signature = signatures.get(i).clone();
      proxy.update(message);
      proxy.enqueue(signature);
      Arrays.fill(message, (byte) 1); // the queue must not depend on the caller's arrays
      Arrays.fill(signature, (byte) 1);
    }
    return proxy.reSignQueued();
  }

  /** For valid signatures on one message. */
  List<byte[]> runValid(ReSigner proxy, byte[] message, List<byte[]> signatures)
      throws SignatureException {
    var results = run(proxy, nCopies(signatures.size(), message), signatures);
    assertThat(results.stream().filter(Optional::isPresent).count())
        .as("how many of %d valid inputs got a result", signatures.size())
        .isEqualTo(signatures.size())
        .isEqualTo(results.size());
    return results.stream().map(Optional::orElseThrow).toList();
  }
}
