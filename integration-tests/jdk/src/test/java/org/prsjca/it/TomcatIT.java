package org.prsjca.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.InetAddress;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.net.SSLHostConfig;
import org.apache.tomcat.util.net.SSLHostConfigCertificate;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tomcat and HttpClient, in a JVM where only properties name the providers. */
@Tag("slow")
class TomcatIT {
  private static final List<String> PROTOCOLS = List.of("TLSv1.2", "TLSv1.3");
  private static final String GOOD = "good";
  private static final String ELSEWHERE = "elsewhere";
  private static final String FOR_CODE = "for-code";

  private static final Map<String, String> REASONS =
      Map.of(
          "unconverted",
          "signature check failed",
          ELSEWHERE,
          "No subject alternative DNS name matching",
          "expired",
          "validity check failed",
          "revoked",
          "Certificate has been revoked",
          FOR_CODE,
          "Extended key usage does not permit");

  @TempDir Path folder;

  @Test
  void mutualTlsIsSetUpByPropertiesAlone() throws Exception {
    try (var responder = new Responder()) {
      writeStores(responder);
      Run.withTests(
              folder,
              Program.class,
              "-Djava.security.properties=" + Project.template("prs-tls.security"),
              "-Dorg.prsjca.tls.maxLevel=2",
              "-Djavax.net.ssl.keyStore=" + folder.resolve(GOOD + ".p12"),
              "-Djavax.net.ssl.keyStorePassword=" + Identity.PASSWORD,
              "-Djavax.net.ssl.trustStore=" + folder.resolve("trust.p12"),
              "-Djavax.net.ssl.trustStorePassword=" + Identity.PASSWORD,
              "-Dcom.sun.net.ssl.checkRevocation=true",
              "-Dcom.sun.security.enableCRLDP=true")
          .output();
    }
  }

  private void writeStores(Responder responder) throws Exception {
    Pki pki = Pki.converted();
    Pki ordinary = Pki.ordinary();
    Extension crl = responder.crlAt("a");
    Extension forCode = Pki.purpose(KeyPurposeId.id_kp_codeSigning);
    Map<String, Identity> identities = new LinkedHashMap<>();
    identities.put(GOOD, pki.leaf(crl));
    identities.put("ordinary", ordinary.leaf(responder.crlAt("ordinary")));
    identities.put("unconverted", pki.unconverted(crl));
    identities.put(ELSEWHERE, pki.leaf(crl, Pki.host("other.example")));
    identities.put("expired", pki.leaf(Issuer.newKeys("EC"), Issuer.YESTERDAY, crl));
    identities.put("revoked", pki.leaf(crl));
    identities.put(FOR_CODE, pki.leaf(crl, forCode));
    for (Map.Entry<String, Identity> entry : identities.entrySet()) {
      write(entry.getKey(), Identity.keyStore(entry.getValue()));
    }
    write("trust", Identity.trustStore(pki.anchor(), ordinary.anchor()));
    responder.serve("a", pki.revoke(identities.get("revoked").certificate()).getEncoded());
    responder.serve("ordinary", ordinary.revoke().getEncoded());
  }

  private void write(String name, KeyStore store) throws Exception {
    Identity.write(folder.resolve(name + ".p12"), store);
  }

  static final class Program {
    public static void main(String[] arguments) throws Exception {
      var tomcat = new Tomcat();
      tomcat.setSilent(true);
      Map<String, Connector> servers = new LinkedHashMap<>();
      for (String name : List.of(GOOD, "ordinary")) {
        servers.put(name, connector(name));
      }
      REASONS.keySet().forEach(name -> servers.put(name, connector(name)));
      servers.values().forEach(tomcat.getService()::addConnector);
      Context context = tomcat.addContext("", null);
      Tomcat.addServlet(context, "empty", new EmptyPage()).addMapping("/");
      tomcat.start();
      try {
        for (String protocol : PROTOCOLS) {
          check(protocol, servers);
        }
      } finally {
        tomcat.stop();
        tomcat.destroy();
      }
    }

    private static void check(String protocol, Map<String, Connector> servers) throws Exception {
      for (String name : servers.keySet()) {
        String asServer = get(protocol, SSLContext.getDefault(), servers.get(name));
        assertThat(asServer.isEmpty()).as(asServer).isEqualTo(!REASONS.containsKey(name));
        assertThat(asServer).contains(REASONS.getOrDefault(name, ""));

        // A server has no host name to expect of its client.
        String asClient = get(protocol, showing(name), servers.get(GOOD));
        assertThat(asClient.isEmpty())
            .as("%s: %s", name, asClient)
            .isEqualTo(!REASONS.containsKey(name) || name.equals(ELSEWHERE));
      }
    }

    private static Connector connector(String name) {
      var host = new SSLHostConfig();
      host.setCertificateVerification("required");
      host.setRevocationEnabled(true); // Tomcat overrides com.sun.net.ssl.checkRevocation
      var certificate = new SSLHostConfigCertificate(host, SSLHostConfigCertificate.Type.UNDEFINED);
      certificate.setCertificateKeystoreFile(Path.of(name + ".p12").toAbsolutePath().toString());
      certificate.setCertificateKeystorePassword(Identity.PASSWORD);
      if (name.equals(FOR_CODE)) {
        certificate.setCertificateKeyAlias("key0"); // or Tomcat refuses to start
      }
      host.addCertificate(certificate);
      var connector = new Connector();
      connector.setPort(0);
      connector.setProperty("address", InetAddress.getLoopbackAddress().getHostAddress());
      connector.setProperty("SSLEnabled", "true");
      connector.addSslHostConfig(host);
      return connector;
    }

    private static SSLContext showing(String name) throws Exception {
      char[] password = Identity.PASSWORD.toCharArray();
      var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(KeyStore.getInstance(Path.of(name + ".p12").toFile(), password), password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    }

    private static String get(String protocol, SSLContext context, Connector server)
        throws Exception {
      return Transport.get(
          HttpClient.newBuilder()
              .sslContext(context)
              .sslParameters(new SSLParameters(null, new String[] {protocol})),
          server.getLocalPort());
    }
  }

  private static final class EmptyPage extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {
      response.setStatus(HttpServletResponse.SC_OK);
    }
  }
}
