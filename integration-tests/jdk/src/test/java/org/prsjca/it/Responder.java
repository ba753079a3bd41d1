package org.prsjca.it;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.asn1.x509.AccessDescription;
import org.bouncycastle.asn1.x509.AuthorityInformationAccess;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;
import org.bouncycastle.cert.ocsp.BasicOCSPRespBuilder;
import org.bouncycastle.cert.ocsp.CertificateID;
import org.bouncycastle.cert.ocsp.CertificateStatus;
import org.bouncycastle.cert.ocsp.OCSPRespBuilder;
import org.bouncycastle.cert.ocsp.RespID;
import org.bouncycastle.cert.ocsp.RevokedStatus;
import org.bouncycastle.cert.ocsp.jcajce.JcaCertificateID;
import org.bouncycastle.cert.ocsp.jcajce.JcaRespID;
import org.bouncycastle.operator.DigestCalculator;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;

/** Serves prepared CRLs and OCSP responses on the loopback address. */
final class Responder implements AutoCloseable {
  private final Map<String, byte[]> answers = new ConcurrentHashMap<>();
  private final HttpServer server;

  Responder() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.getRequestBody().readAllBytes();
          byte[] answer = answers.get(exchange.getRequestURI().getPath().split("/", -1)[1]);
          exchange.sendResponseHeaders(
              answer == null ? 404 : 200, answer == null ? -1 : answer.length);
          if (answer != null) {
            exchange.getResponseBody().write(answer);
          }
          exchange.close();
        });
    server.start();
  }

  /** What a responder says of a certificate, when it is told that this is the issuer's. */
  record Answer(X509Certificate issuer, X509Certificate subject, boolean isRevoked) {
    byte[] signedBy(Issuer signer, boolean namedByKey, X509Certificate... attached)
        throws Exception {
      DigestCalculator sha1 =
          new JcaDigestCalculatorProviderBuilder().build().get(CertificateID.HASH_SHA1);
      var builder =
          new BasicOCSPRespBuilder(
              namedByKey
                  ? new JcaRespID(signer.keys().getPublic(), sha1)
                  : new RespID(signer.x500Name()));
      builder.addResponse(
          new JcaCertificateID(sha1, issuer, subject.getSerialNumber()),
          isRevoked ? new RevokedStatus(Issuer.YESTERDAY, 0) : CertificateStatus.GOOD,
          Issuer.YESTERDAY,
          Issuer.TOMORROW);
      var holders = new X509CertificateHolder[attached.length];
      for (int i = 0; i < attached.length; i++) {
        holders[i] = new JcaX509CertificateHolder(attached[i]);
      }
      return new OCSPRespBuilder()
          .build(
              OCSPRespBuilder.SUCCESSFUL, builder.build(signer.signer(), holders, Issuer.YESTERDAY))
          .getEncoded();
    }
  }

  void serve(String name, byte[] answer) {
    answers.put(name, answer);
  }

  URI uri(String name) {
    return URI.create("http://localhost:" + server.getAddress().getPort() + "/" + name);
  }

  GeneralName location(String name) {
    return new GeneralName(GeneralName.uniformResourceIdentifier, uri(name).toString());
  }

  Extension ocspAt(String name) throws IOException {
    return Issuer.extension(
        Extension.authorityInfoAccess,
        new AuthorityInformationAccess(AccessDescription.id_ad_ocsp, location(name)));
  }

  Extension crlAt(String name) throws IOException {
    var point = new DistributionPointName(new GeneralNames(location(name)));
    return Issuer.extension(
        Extension.cRLDistributionPoints,
        new CRLDistPoint(new DistributionPoint[] {new DistributionPoint(point, null, null)}));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
