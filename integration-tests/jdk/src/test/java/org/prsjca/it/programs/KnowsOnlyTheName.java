package org.prsjca.it.programs;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;

/** Ordinary JCA code. It refers to nothing of this project. */
public final class KnowsOnlyTheName {
  private KnowsOnlyTheName() {}

  public static void main(String[] arguments) throws GeneralSecurityException {
    KeyPair pair = KeyPairGenerator.getInstance("PRS-BLS").generateKeyPair();
    Signature signature = Signature.getInstance("PRS-BLS-L3");
    signature.initSign(pair.getPrivate());
    signature.update((byte) 1);
    byte[] signed = signature.sign();
    signature.initVerify(pair.getPublic());
    signature.update((byte) 1);
    System.out.println(signature.getProvider().getName() + " " + signature.verify(signed));
  }
}
