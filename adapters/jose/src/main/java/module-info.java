/** Proxy re-signatures for Nimbus JOSE + JWT. Start at {@link org.prsjca.jose}. */
module org.prsjca.jose {
  requires transitive com.nimbusds.jose.jwt;
  requires transitive org.prsjca;
  requires java.net.http;
  requires static org.jspecify;

  exports org.prsjca.jose;
}
