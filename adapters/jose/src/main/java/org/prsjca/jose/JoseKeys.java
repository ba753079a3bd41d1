package org.prsjca.jose;

import static java.util.Objects.requireNonNullElseGet;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jca.JCAContext;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.Provider;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.provider.PrsProvider;

/** Asks the JCA about keys, and fails with the exception that Nimbus expects. */
final class JoseKeys {
  private JoseKeys() {}

  static PrsScheme schemeOf(@Nullable Key key) throws JOSEException {
    try {
      return PrsScheme.of(key);
    } catch (InvalidKeyException e) {
      throw new JOSEException(e.getMessage(), e);
    }
  }

  /** The key in the provider's own class, which spares checking it for every signature. */
  static PublicKey checked(PublicKey key, Provider provider) throws JOSEException {
    try {
      return (PublicKey)
          KeyFactory.getInstance(schemeOf(key).jcaName(), provider).translateKey(key);
    } catch (GeneralSecurityException e) {
      throw new JOSEException(e.getMessage(), e);
    }
  }

  /** Nimbus lets a caller change a context's provider, also to null. */
  static Provider providerOf(JCAContext context) {
    return requireNonNullElseGet(context.getProvider(), PrsProvider::installedOrShared);
  }
}
