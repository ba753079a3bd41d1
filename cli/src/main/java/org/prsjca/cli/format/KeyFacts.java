package org.prsjca.cli.format;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.HexFormat;
import org.prsjca.PrsScheme;
import org.prsjca.Quorum;
import org.prsjca.spec.RawPublicKeySpec;

/** What the command says about a public key. */
public final class KeyFacts {
  public static final int SHORT_KEY_BYTES = RawShapes.G2_BYTES;

  private KeyFacts() {}

  /** SHA-256 of a key's G2 half, which its full and short forms share, or of a quorum's DER. */
  public static String fingerprint(PublicKey key) throws GeneralSecurityException {
    byte[] named =
        key instanceof Quorum ? key.getEncoded() : Arrays.copyOf(raw(key), SHORT_KEY_BYTES);
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(named));
  }

  public static boolean isShort(PublicKey key) throws GeneralSecurityException {
    return raw(key).length == SHORT_KEY_BYTES;
  }

  private static byte[] raw(PublicKey key) throws GeneralSecurityException {
    return Jca.keyFactory(PrsScheme.of(key)).getKeySpec(key, RawPublicKeySpec.class).getEncoded();
  }
}
