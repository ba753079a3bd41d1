package org.prsjca.it.programs;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Security;
import java.security.Signature;
import java.security.SignatureException;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.ReKeyParameterSpec;

public final class StreamsTenGib {
  private static final int MIB = 1 << 20;

  private interface Sink {
    void update(byte[] bytes) throws SignatureException;
  }

  private StreamsTenGib() {}

  public static void main(String[] arguments) throws GeneralSecurityException {
    Security.addProvider(new PrsProvider());
    KeyPairGenerator keys = KeyPairGenerator.getInstance(arguments[0]);
    KeyPair alice = keys.generateKeyPair();
    KeyPair bob = keys.generateKeyPair();
    Signature signature = Signature.getInstance(arguments[0] + "-L2");
    signature.initSign(alice.getPrivate());
    feed(signature::update);

    ReSigner proxy = ReSigner.getInstance(arguments[0]);
    proxy.init(new ReKeyParameterSpec(proxy.generateReKey(alice.getPublic(), bob.getPrivate())));
    feed(proxy::update);
    byte[] byBob = proxy.reSign(signature.sign());

    signature.initVerify(bob.getPublic());
    feed(signature::update);
    System.out.println(signature.verify(byBob));
  }

  private static void feed(Sink sink) throws SignatureException {
    byte[] chunk = new byte[MIB];
    for (int i = 0; i < 10 * 1024; i++) {
      sink.update(chunk);
    }
  }
}
