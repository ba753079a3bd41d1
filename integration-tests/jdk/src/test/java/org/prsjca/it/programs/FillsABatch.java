package org.prsjca.it.programs;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Security;
import java.security.Signature;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.prsjca.BatchVerifier;
import org.prsjca.provider.PrsProvider;

/** Adds 100,000 entries with a gigabyte of messages, and prints the answers that are false. */
public final class FillsABatch {
  private FillsABatch() {}

  public static void main(String[] arguments) throws GeneralSecurityException {
    Security.addProvider(new PrsProvider());
    KeyPair pair = KeyPairGenerator.getInstance("PRS-BLS").generateKeyPair();
    byte[] message = new byte[10_000];
    Signature signer = Signature.getInstance("PRS-BLS");
    signer.initSign(pair.getPrivate());
    signer.update(message);
    byte[] signature = signer.sign();

    BatchVerifier batch = BatchVerifier.getInstance("PRS-BLS");
    batch.setExecutor(ForkJoinPool.commonPool());
    for (int i = 0; i < 100_000; i++) {
      batch.add(pair.getPublic(), i == 77_777 ? new byte[1] : message.clone(), signature.clone());
    }
    boolean[] valid = batch.verify();
    System.out.println(
        valid.length
            + " "
            + IntStream.range(0, valid.length).filter(i -> !valid[i]).boxed().toList());
  }
}
