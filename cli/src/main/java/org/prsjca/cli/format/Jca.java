package org.prsjca.cli.format;

import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import org.prsjca.PrsScheme;
import org.prsjca.ReSigner;
import org.prsjca.provider.PrsProvider;
import org.prsjca.spec.LevelParameterSpec;

/** The provider's services, as the command uses them. */
public final class Jca {
  /** Not installed: the command names it wherever it needs it. */
  public static final PrsProvider PROVIDER = new PrsProvider();

  private Jca() {}

  /** The engine's name, and why it is not blst. */
  public static String engine() {
    return PROVIDER.engine()
        + PROVIDER.fallbackReason().map(reason -> " (" + reason + ")").orElse("");
  }

  public static KeyFactory keyFactory(PrsScheme scheme) throws GeneralSecurityException {
    return KeyFactory.getInstance(scheme.jcaName(), PROVIDER);
  }

  public static KeyPair generateKeyPair(PrsScheme scheme) throws GeneralSecurityException {
    return KeyPairGenerator.getInstance(scheme.jcaName(), PROVIDER).generateKeyPair();
  }

  public static ReSigner reSigner(Key key) throws GeneralSecurityException {
    return ReSigner.getInstance(key.getAlgorithm(), PROVIDER);
  }

  /** Signs at, or accepts, exactly this level. */
  public static Signature signature(Key key, int level) throws GeneralSecurityException {
    Signature signature = Signature.getInstance(key.getAlgorithm(), PROVIDER);
    signature.setParameter(new LevelParameterSpec(level));
    return signature;
  }
}
