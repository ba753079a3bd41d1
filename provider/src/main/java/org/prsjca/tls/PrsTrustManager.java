package org.prsjca.tls;

import java.net.Socket;
import java.security.cert.CertStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.prsjca.key.LevelCap;

/** The JDK's trust manager, with PRS signatures allowed on certificates up to a level. */
final class PrsTrustManager extends X509ExtendedTrustManager {
  private final X509ExtendedTrustManager ordinary;
  private final Source capped;
  private final PrsChains chains;
  private final int maxLevel;

  /** Gives a manager of the JDK, which it may have to make first. */
  interface Source {
    X509ExtendedTrustManager get() throws CertificateException;
  }

  private interface Check {
    void run() throws CertificateException;
  }

  /**
   * Takes two managers of the JDK, which may be the same one.
   *
   * @param ordinary judges chains without a PRS signature
   * @param capped judges the others, and has a checker for {@code maxLevel}
   * @param stores where those managers look for certificates that a peer left out
   */
  PrsTrustManager(
      X509ExtendedTrustManager ordinary, Source capped, List<CertStore> stores, int maxLevel) {
    this.ordinary = ordinary;
    this.capped = capped;
    this.chains = new PrsChains(ordinary.getAcceptedIssuers(), stores);
    this.maxLevel = maxLevel;
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    checkClientTrusted(chain, authType, (Socket) null);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, @Nullable Socket socket)
      throws CertificateException {
    check(
        chain,
        () -> ordinary.checkClientTrusted(chain, authType, socket),
        () -> {
          capped.get().checkClientTrusted(chain, authType, HandshakeView.of(socket));
          ConstrainedNames.checkPeer(chain);
        });
  }

  @Override
  public void checkClientTrusted(
      X509Certificate[] chain, String authType, @Nullable SSLEngine engine)
      throws CertificateException {
    check(
        chain,
        () -> ordinary.checkClientTrusted(chain, authType, engine),
        () -> {
          capped.get().checkClientTrusted(chain, authType, HandshakeView.of(engine));
          ConstrainedNames.checkPeer(chain);
        });
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    checkServerTrusted(chain, authType, (Socket) null);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, @Nullable Socket socket)
      throws CertificateException {
    check(
        chain,
        () -> ordinary.checkServerTrusted(chain, authType, socket),
        () -> {
          capped.get().checkServerTrusted(chain, authType, HandshakeView.of(socket));
          ConstrainedNames.checkServer(chain);
        });
  }

  @Override
  public void checkServerTrusted(
      X509Certificate[] chain, String authType, @Nullable SSLEngine engine)
      throws CertificateException {
    check(
        chain,
        () -> ordinary.checkServerTrusted(chain, authType, engine),
        () -> {
          capped.get().checkServerTrusted(chain, authType, HandshakeView.of(engine));
          ConstrainedNames.checkServer(chain);
        });
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return ordinary.getAcceptedIssuers();
  }

  /** The cap holds for both kinds of chain, since an ordinary one can have a PRS responder. */
  private void check(X509Certificate[] chain, Check ifOrdinary, Check ifPrs)
      throws CertificateException {
    DecodedKeys.require(chain);
    Check check = chains.leadsThroughPrs(chain) ? ifPrs : ifOrdinary;
    try (LevelCap cap = LevelCap.open(maxLevel)) {
      try {
        check.run();
      } catch (CertificateException e) {
        throw explained(e, cap.refusal());
      }
    }
  }

  /** Keeps the direct cause, from which the JDK picks the alert that it sends. */
  private static CertificateException explained(CertificateException e, Optional<String> refusal) {
    return refusal
        .filter(reason -> !String.valueOf(e.getMessage()).contains(reason))
        .map(reason -> new CertificateException(e.getMessage() + " (" + reason + ")", e.getCause()))
        .orElse(e);
  }
}
