package org.prsjca.it.programs;

import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.Security;
import org.prsjca.provider.PrsProvider;

/** Marks each stage on standard output, between the lines of a class-loading log. */
public final class RegistersThenSigns {
  private RegistersThenSigns() {}

  public static void main(String[] arguments) throws GeneralSecurityException {
    Security.addProvider(new PrsProvider());
    System.out.println("STAGE");
    KnowsOnlyTheName.main(arguments);
    System.out.println("STAGE");
    KeyPairGenerator.getInstance("PRS-Waters").generateKeyPair();
  }
}
