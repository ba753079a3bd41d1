package org.prsjca.provider;

import java.security.InvalidParameterException;
import java.security.NoSuchAlgorithmException;
import java.security.NoSuchProviderException;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.prsjca.tls.PrsKeyManagerFactory;
import org.prsjca.tls.PrsTrustManagerFactory;

/** A trust or key manager factory. Registering it loads no class of TLS, ours or the JDK's. */
final class TlsService extends Provider.Service {
  static final String TRUST = "TrustManagerFactory";
  static final String KEYS = "KeyManagerFactory";

  /** Every other name is that of the JDK's factory which the service stands in for. */
  static final String OWN_NAME = "PRS-PKIX";

  private static final String DEFAULT_TRUST = "ssl.TrustManagerFactory.algorithm";
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  TlsService(Provider provider, String type, String name, String... aliases) {
    super(provider, type, name, "org.prsjca.tls.Prs" + type, List.of(aliases), null);
  }

  @Override
  public Object newInstance(@Nullable Object parameter) throws NoSuchAlgorithmException {
    if (parameter != null) {
      throw new InvalidParameterException(getType() + " takes no constructor parameter");
    }
    try {
      if (getType().equals(TRUST)) {
        warnIfOwnNameIsTheDefault();
        return new PrsTrustManagerFactory();
      }
      return getAlgorithm().equals(OWN_NAME)
          ? PrsKeyManagerFactory.withStoreAliases()
          : PrsKeyManagerFactory.inPlaceOf(getAlgorithm());
    } catch (NoSuchProviderException e) {
      throw new NoSuchAlgorithmException(getAlgorithm() + " needs the JDK's provider SunJSSE", e);
    }
  }

  private static void warnIfOwnNameIsTheDefault() {
    if (OWN_NAME.equalsIgnoreCase(Security.getProperty(DEFAULT_TRUST)) && !WARNED.getAndSet(true)) {
      System.getLogger("org.prsjca")
          .log(
              System.Logger.Level.WARNING,
              DEFAULT_TRUST
                  + " is PRS-PKIX. Tomcat and Jetty pass their revocation settings (CRLs and OCSP)"
                  + " only to a factory named PKIX, so they may now accept revoked certificates,"
                  + " ordinary ones too. Remove that property, and instead call"
                  + " PrsTlsProvider.install() or start Java with the file prs-tls.security.");
    }
  }
}
