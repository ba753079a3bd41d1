package org.prsjca.tls;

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
import org.prsjca.x509.LevelChecker;

/** Takes what the JDK's {@code PKIX} factory takes, and wraps its manager. */
public final class PrsTrustManagerFactory extends TrustManagerFactorySpi {
  private static final String MAX_LEVEL = "org.prsjca.tls.maxLevel";
  private static final int NO_CAP = PrsScheme.MAX_LEVEL;

  private final TrustManagerFactory jdk;

  /** Set last, so that a failed init never leaves a manager without its cap. */
  private @Nullable PrsTrustManager manager;

  public PrsTrustManagerFactory() throws NoSuchAlgorithmException, NoSuchProviderException {
    this.jdk = TrustManagerFactory.getInstance("PKIX", "SunJSSE");
  }

  @Override
  protected void engineInit(@Nullable KeyStore store) throws KeyStoreException {
    try {
      int maxLevel = configuredCap();
      jdk.init(store);
      X509ExtendedTrustManager ordinary = jdkManager();
      X509Certificate[] trusted = ordinary.getAcceptedIssuers();
      if (maxLevel < NO_CAP && trusted.length > 0) { // with no anchor, nothing is accepted anyway
        initCapped(new DefaultParameters(trusted), maxLevel);
      }
      manager = new PrsTrustManager(ordinary, jdkManager(), List.of(), maxLevel);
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
        initCapped(copy, maxLevel);
      }
    }
    X509ExtendedTrustManager forAll = jdkManager();
    manager = new PrsTrustManager(forAll, forAll, stores, maxLevel);
  }

  @Override
  protected TrustManager[] engineGetTrustManagers() {
    if (manager == null) {
      throw new IllegalStateException("the TrustManagerFactory is not initialized");
    }
    return new TrustManager[] {manager};
  }

  /** Caps the certificates and stored CRLs that the JDK remembers as verified, and so skips. */
  private void initCapped(PKIXBuilderParameters parameters, int maxLevel)
      throws InvalidAlgorithmParameterException {
    parameters.addCertPathChecker(new LevelChecker(maxLevel));
    List<CertStore> stores = new ArrayList<>();
    for (CertStore store : parameters.getCertStores()) {
      stores.add(new CappedCertStore(store));
    }
    parameters.setCertStores(stores);
    jdk.init(new CertPathTrustManagerParameters(parameters));
  }

  private X509ExtendedTrustManager jdkManager() throws InvalidAlgorithmParameterException {
    var latest = (X509ExtendedTrustManager) jdk.getTrustManagers()[0];
    try {
      DecodedKeys.require(latest.getAcceptedIssuers());
    } catch (CertificateException e) {
      throw new InvalidAlgorithmParameterException(e.getMessage(), e);
    }
    return latest;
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

  /** The parameters that the JDK makes for itself from a key store. */
  private static final class DefaultParameters extends PKIXBuilderParameters {
    private static final String CHECK_REVOCATION = "com.sun.net.ssl.checkRevocation";

    DefaultParameters(X509Certificate[] trusted) throws InvalidAlgorithmParameterException {
      super(
          Stream.of(trusted).map(each -> new TrustAnchor(each, null)).collect(Collectors.toSet()),
          null);
      setRevocationEnabled(Boolean.getBoolean(CHECK_REVOCATION));
    }

    /** The JDK reads the property as late as its first handshake, so it may be set after init. */
    @Override
    public boolean isRevocationEnabled() {
      return super.isRevocationEnabled() || Boolean.getBoolean(CHECK_REVOCATION);
    }
  }
}
