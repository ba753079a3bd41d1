package org.prsjca.tls;

import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.NoSuchAlgorithmException;
import java.security.NoSuchProviderException;
import java.security.Security;
import java.security.cert.CertStore;
import java.security.cert.CertificateException;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.PKIXCertPathChecker;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.CertPathTrustManagerParameters;
import javax.net.ssl.ManagerFactoryParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.TrustManagerFactorySpi;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.tls.PrsTrustManager.Source;
import org.prsjca.x509.LevelChecker;

/** Takes what the JDK's {@code PKIX} factory takes, and wraps its manager. */
public final class PrsTrustManagerFactory extends TrustManagerFactorySpi {
  private static final String MAX_LEVEL = "org.prsjca.tls.maxLevel";
  private static final int NO_CAP = PrsScheme.MAX_LEVEL;

  private final TrustManagerFactory jdk;

  /** Set last, so that a failed init never leaves a manager without its cap. */
  private @Nullable PrsTrustManager manager;

  public PrsTrustManagerFactory() throws NoSuchAlgorithmException, NoSuchProviderException {
    this.jdk = jdkFactory();
  }

  @Override
  protected void engineInit(@Nullable KeyStore store) throws KeyStoreException {
    try {
      int maxLevel = configuredCap();
      jdk.init(store);
      X509ExtendedTrustManager ordinary = managerOf(jdk);
      X509Certificate[] trusted = ordinary.getAcceptedIssuers();
      // With no anchor, nothing is accepted anyway.
      boolean isCapped = maxLevel < NO_CAP && trusted.length > 0;
      Source capped = isCapped ? new CappedOnFirstUse(trusted, maxLevel) : () -> ordinary;
      manager = new PrsTrustManager(ordinary, capped, List.of(), maxLevel);
    } catch (InvalidAlgorithmParameterException e) {
      throw new KeyStoreException(e.getMessage(), e);
    }
  }

  @Override
  protected void engineInit(ManagerFactoryParameters given)
      throws InvalidAlgorithmParameterException {
    int maxLevel = configuredCap();
    List<CertStore> stores = List.of();
    jdk.init(given);
    if (given instanceof CertPathTrustManagerParameters wrapper
        && wrapper.getParameters() instanceof PKIXBuilderParameters copy) {
      stores = copy.getCertStores();
      for (PKIXCertPathChecker checker : copy.getCertPathCheckers()) {
        if (checker instanceof LevelChecker levels) {
          maxLevel = Math.min(maxLevel, levels.maxLevel());
        }
      }
      if (maxLevel < NO_CAP) {
        jdk.init(capped(copy, maxLevel));
      }
    }
    X509ExtendedTrustManager forAll = managerOf(jdk);
    manager = new PrsTrustManager(forAll, () -> forAll, stores, maxLevel);
  }

  @Override
  protected TrustManager[] engineGetTrustManagers() {
    if (manager == null) {
      throw new IllegalStateException("the TrustManagerFactory is not initialized");
    }
    return new TrustManager[] {manager};
  }

  /** Caps the certificates and stored CRLs that the JDK remembers as verified, and so skips. */
  private static ManagerFactoryParameters capped(PKIXBuilderParameters parameters, int maxLevel)
      throws InvalidAlgorithmParameterException {
    parameters.addCertPathChecker(new LevelChecker(maxLevel));
    List<CertStore> stores = new ArrayList<>();
    for (CertStore store : parameters.getCertStores()) {
      stores.add(new CappedCertStore(store));
    }
    parameters.setCertStores(stores);
    return new CertPathTrustManagerParameters(parameters);
  }

  private static TrustManagerFactory jdkFactory()
      throws NoSuchAlgorithmException, NoSuchProviderException {
    return TrustManagerFactory.getInstance("PKIX", "SunJSSE");
  }

  private static X509ExtendedTrustManager managerOf(TrustManagerFactory factory)
      throws InvalidAlgorithmParameterException {
    var made = (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    try {
      DecodedKeys.require(made.getAcceptedIssuers());
    } catch (CertificateException e) {
      throw new InvalidAlgorithmParameterException(e.getMessage(), e);
    }
    return made;
  }

  /** A system property overrides the security property, as with the JDK's own. */
  private static int configuredCap() throws InvalidAlgorithmParameterException {
    String value = System.getProperty(MAX_LEVEL, Security.getProperty(MAX_LEVEL));
    try {
      return value == null ? NO_CAP : new LevelChecker(Integer.parseInt(value.strip())).maxLevel();
    } catch (IllegalArgumentException e) {
      throw new InvalidAlgorithmParameterException(
          MAX_LEVEL + " is '" + value + "'; give a level from 1 to " + PrsScheme.MAX_LEVEL, e);
    }
  }

  /**
   * The manager that the JDK makes from a key store, with a cap. Making it fixes the JDK's reading
   * of {@code checkRevocation} for the whole JVM, which a program may set as late as its first
   * handshake. So it must not be made earlier.
   */
  private static final class CappedOnFirstUse implements Source {
    private static final String CHECK_REVOCATION = "com.sun.net.ssl.checkRevocation";

    private final boolean checkedRevocationAtInit = Boolean.getBoolean(CHECK_REVOCATION);
    private final Set<TrustAnchor> anchors;
    private final int maxLevel;
    private @Nullable X509ExtendedTrustManager made;

    CappedOnFirstUse(X509Certificate[] trusted, int maxLevel) {
      this.anchors =
          Stream.of(trusted).map(each -> new TrustAnchor(each, null)).collect(Collectors.toSet());
      this.maxLevel = maxLevel;
    }

    @Override
    public synchronized X509ExtendedTrustManager get() throws CertificateException {
      if (made == null) {
        try {
          var parameters = new PKIXBuilderParameters(anchors, null);
          parameters.setRevocationEnabled(
              checkedRevocationAtInit || Boolean.getBoolean(CHECK_REVOCATION));
          TrustManagerFactory factory = jdkFactory();
          factory.init(capped(parameters, maxLevel));
          made = managerOf(factory);
        } catch (GeneralSecurityException e) {
          throw new CertificateException(e.getMessage(), e);
        }
      }
      return made;
    }
  }
}
