/**
 * Proxy re-signatures for the Java Cryptography Architecture. Start at {@link org.prsjca.ReSigner}.
 *
 * @provides java.security.Provider the provider named "PRS"
 */
module org.prsjca {
  requires blst.java;
  requires org.bouncycastle.provider;
  requires static org.jspecify;

  exports org.prsjca;
  exports org.prsjca.provider;
  exports org.prsjca.spec;
  exports org.prsjca.x509;

  provides java.security.Provider with
      org.prsjca.provider.PrsProvider;
}
