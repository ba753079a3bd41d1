package org.prsjca.provider;

import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import javax.net.ssl.TrustManagerFactory;

/**
 * The provider "PRS-TLS", which lets the TLS connections of a JVM use certificates that have PRS
 * signatures.
 *
 * <pre>{@code
 * public static void main(String[] args) {
 *   PrsTlsProvider.install(); // before anything sets up TLS
 *   SpringApplication.run(Application.class, args);
 * }
 * }</pre>
 *
 * <p>It wraps the JDK's {@code PKIX} trust manager and both of the JDK's key managers, and offers
 * them under the JDK's own names. The names matter: Tomcat and Jetty pass their revocation settings
 * only to a factory named {@code PKIX}. {@code ServiceLoader} does not list this provider, so no
 * program gets it without asking.
 *
 * <h2>Security guarantees</h2>
 *
 * <p>The JDK's managers make every check, on ordinary and on PRS-signed certificates. The system or
 * security property {@code org.prsjca.tls.maxLevel} also caps the level of the PRS signatures on
 * certificates, CRLs and OCSP responses. It is read when a trust manager is made, and affects no
 * code outside that manager. {@link org.prsjca.spec.LevelParameterSpec} says what a level proves.
 *
 * @since 1.2.0
 */
public final class PrsTlsProvider extends Provider {
  private static final long serialVersionUID = 1L;

  private static final String NAME = "PRS-TLS";

  /** Makes the provider, as a security properties file does. Programs call {@link #install}. */
  public PrsTlsProvider() {
    super(NAME, PrsProvider.VERSION, "The JDK's trust and key managers, allowing PRS signatures");
    putService(new TlsService(this, TlsService.TRUST, "PKIX", "SunPKIX", "X509", "X.509"));
    putService(new TlsService(this, TlsService.KEYS, "SunX509"));
    putService(new TlsService(this, TlsService.KEYS, "NewSunX509", "PKIX"));
  }

  /**
   * Installs {@link PrsProvider}, and puts this provider before all others. It is harmless to call
   * this again, from any thread.
   *
   * <p>An {@code SSLContext} that exists already, the default one included, keeps the JDK's
   * managers and goes on refusing PRS signatures.
   *
   * @throws IllegalStateException if the security property {@code jdk.security.provider.preferred}
   *     gives the name {@code PKIX} to another provider
   */
  public static synchronized void install() {
    PrsProvider.install();
    // The JDK reads its list of preferred providers only once, so now only the position can help.
    Security.insertProviderAt(new PrsTlsProvider(), 1);
    if (!providerOfPkix().equals(NAME)) { // it was installed already, behind another
      Security.removeProvider(NAME);
      Security.insertProviderAt(new PrsTlsProvider(), 1);
    }
    String winner = providerOfPkix();
    if (!winner.equals(NAME)) {
      Security.removeProvider(NAME);
      throw new IllegalStateException(
          "the security property jdk.security.provider.preferred gives TrustManagerFactory.PKIX to "
              + winner
              + "; remove that entry");
    }
  }

  private static String providerOfPkix() {
    try {
      return TrustManagerFactory.getInstance("PKIX").getProvider().getName();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(NAME + " needs the JDK's provider SunJSSE", e);
    }
  }

  /**
   * Services are not serialized, so a provider that is read back registers them again.
   *
   * @return a new provider
   */
  private Object readResolve() {
    return new PrsTlsProvider();
  }
}
