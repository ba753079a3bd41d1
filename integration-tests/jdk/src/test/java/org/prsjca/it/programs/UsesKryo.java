package org.prsjca.it.programs;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Security;
import java.security.Signature;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import org.prsjca.Quorum;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.QuorumParameterSpec;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.ShareParameterSpec;

/** Writes every kind of key to a file with Kryo, or reads them from it and uses them. */
public final class UsesKryo {
  private static final byte[] MESSAGE = {1, 2, 3};
  private static final List<String> SCHEMES = List.of("PRS-BLS", "PRS-Waters");

  private UsesKryo() {}

  /** The arguments are "write" or "read", and the file. */
  public static void main(String[] arguments) throws GeneralSecurityException, IOException {
    PrsProvider provider = new PrsProvider();
    Security.addProvider(provider);
    System.out.println(provider.engine());
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false); // as Kryo 4 has it anyway
    Path file = Path.of(arguments[1]);
    if (arguments[0].equals("write")) {
      try (var out = new Output(Files.newOutputStream(file))) {
        for (String scheme : SCHEMES) {
          kryo.writeObject(out, newKeys(scheme));
        }
      }
    } else {
      try (var in = new Input(Files.newInputStream(file))) {
        for (String scheme : SCHEMES) {
          use(scheme, kryo.readObject(in, Object[].class));
        }
      }
    }
  }

  private static Object[] newKeys(String scheme) throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(scheme);
    KeyPair alice = generator.generateKeyPair();
    KeyPair bob = generator.generateKeyPair();
    ReSigner dealer = ReSigner.getInstance(scheme);
    ReKey reKey = dealer.generateReKey(alice.getPublic(), bob.getPrivate());
    List<ReKeyShare> shares = dealer.split(reKey, 2, 2);
    return new Object[] {
      alice.getPrivate(),
      bob.getPublic(),
      reKey,
      shares.get(0),
      shares.get(1),
      shares.get(0).quorum()
    };
  }

  private static void use(String scheme, Object[] keys) throws GeneralSecurityException {
    Signature signature = Signature.getInstance(scheme + "-L2");
    signature.initSign((PrivateKey) keys[0]);
    signature.update(MESSAGE);
    byte[] byAlice = signature.sign();
    byte[] translated = ready(scheme, new ReKeyParameterSpec((ReKey) keys[2])).reSign(byAlice);
    List<byte[]> partials =
        List.of(
            ready(scheme, new ShareParameterSpec((ReKeyShare) keys[3])).reSign(byAlice),
            ready(scheme, new ShareParameterSpec((ReKeyShare) keys[4])).reSign(byAlice));
    byte[] combined =
        ready(scheme, new QuorumParameterSpec((Quorum) keys[5])).combine(partials).signature();
    signature.initVerify((PublicKey) keys[1]);
    for (byte[] byBob : List.of(translated, combined)) {
      signature.update(MESSAGE);
      System.out.println(signature.verify(byBob));
    }
  }

  private static ReSigner ready(String scheme, AlgorithmParameterSpec spec)
      throws GeneralSecurityException {
    ReSigner reSigner = ReSigner.getInstance(scheme);
    reSigner.init(spec);
    reSigner.update(MESSAGE);
    return reSigner;
  }
}
