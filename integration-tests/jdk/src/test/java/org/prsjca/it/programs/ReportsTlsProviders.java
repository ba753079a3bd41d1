package org.prsjca.it.programs;

import java.security.KeyStore;
import java.security.Security;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Knows nothing of the library. Prints who answers for each of the JDK's names for a manager. */
public final class ReportsTlsProviders {
  private ReportsTlsProviders() {}

  public static void main(String[] arguments) throws Exception {
    System.out.println(report());
    SSLContext.getDefault();
    TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm())
        .init((KeyStore) null);
  }

  public static String report() throws Exception {
    var report = new StringBuilder("PRS " + (Security.getProvider("PRS") != null));
    for (String name : new String[] {"PKIX", "SunPKIX", "X509", "X.509"}) {
      report.append(' ').append(TrustManagerFactory.getInstance(name).getProvider().getName());
    }
    for (String name : new String[] {"SunX509", "NewSunX509", "PKIX"}) {
      report.append(' ').append(KeyManagerFactory.getInstance(name).getProvider().getName());
    }
    return report.toString();
  }
}
