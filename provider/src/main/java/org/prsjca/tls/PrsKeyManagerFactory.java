package org.prsjca.tls;

import java.security.InvalidAlgorithmParameterException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.NoSuchAlgorithmException;
import java.security.NoSuchProviderException;
import java.security.UnrecoverableKeyException;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.KeyManagerFactorySpi;
import javax.net.ssl.KeyStoreBuilderParameters;
import javax.net.ssl.ManagerFactoryParameters;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** Takes what one of the JDK's key manager factories takes, and wraps its manager. */
public final class PrsKeyManagerFactory extends KeyManagerFactorySpi {
  private final KeyManagerFactory jdk;
  private final boolean usesStoreAliases;

  private List<KeyStore.Builder> stores = List.of();
  private boolean mayHavePrsChain;

  private PrsKeyManagerFactory(String jdkAlgorithm, boolean usesStoreAliases)
      throws NoSuchAlgorithmException, NoSuchProviderException {
    this.jdk = KeyManagerFactory.getInstance(jdkAlgorithm, "SunJSSE");
    this.usesStoreAliases = usesStoreAliases;
  }

  /** For a key store without a PRS-signed certificate, this gives the JDK's own manager. */
  public static KeyManagerFactorySpi inPlaceOf(String jdkAlgorithm)
      throws NoSuchAlgorithmException, NoSuchProviderException {
    return new PrsKeyManagerFactory(jdkAlgorithm, /* usesStoreAliases= */ false);
  }

  /** Its manager chooses keys as {@code PKIX} does, and names them as their stores do. */
  public static KeyManagerFactorySpi withStoreAliases()
      throws NoSuchAlgorithmException, NoSuchProviderException {
    return new PrsKeyManagerFactory("PKIX", /* usesStoreAliases= */ true);
  }

  @Override
  protected void engineInit(@Nullable KeyStore store, char @Nullable [] password)
      throws KeyStoreException, NoSuchAlgorithmException, UnrecoverableKeyException {
    jdk.init(store, password);
    stores = List.of();
    mayHavePrsChain = false;
    if (store != null) {
      DecodedKeys.requireInChainsOf(store);
      mayHavePrsChain = PrsChains.hasPrsSignature(store);
      if (usesStoreAliases) {
        var protection = new KeyStore.PasswordProtection(password);
        stores = List.of(KeyStore.Builder.newInstance(store, protection));
      }
    }
  }

  @Override
  protected void engineInit(ManagerFactoryParameters parameters)
      throws InvalidAlgorithmParameterException {
    jdk.init(parameters); // refuses every other kind
    stores = ((KeyStoreBuilderParameters) parameters).getParameters();
    mayHavePrsChain = true; // to open the stores now could prompt for a password
  }

  @Override
  protected KeyManager[] engineGetKeyManagers() {
    var manager = (X509ExtendedKeyManager) jdk.getKeyManagers()[0];
    if (usesStoreAliases) {
      manager = new PrsKeyManager(new StoreAliasKeyManager(manager, stores));
    } else if (mayHavePrsChain) {
      manager = new PrsKeyManager(manager);
    }
    return new KeyManager[] {manager};
  }
}
