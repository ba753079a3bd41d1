/**
 * Proxy re-signatures for the Java Cryptography Architecture. Start at {@link org.prsjca.ReSigner}.
 *
 * @provides java.security.Provider the provider named "PRS"
 */
@SuppressWarnings("module") // Kryo is not there when this is compiled
module org.prsjca {
  requires org.bouncycastle.provider;
  // Optional, since jlink takes no automatic module. See UnresolvedModule.
  requires static blst.java;
  requires static org.jspecify;

  exports org.prsjca;
  exports org.prsjca.provider;
  exports org.prsjca.spec;
  exports org.prsjca.x509;

  // Kryo copies the fields of keys.
  opens org.prsjca.key to
      com.esotericsoftware.kryo,
      kryo.shaded;
  opens org.prsjca.provider to
      com.esotericsoftware.kryo,
      kryo.shaded;
  opens org.prsjca.scheme to
      com.esotericsoftware.kryo,
      kryo.shaded;

  provides java.security.Provider with
      org.prsjca.provider.PrsProvider;
}
