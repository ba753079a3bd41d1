package org.prsjca;

import static java.util.Objects.requireNonNull;

import java.security.NoSuchAlgorithmException;
import java.security.NoSuchProviderException;
import java.security.Provider;
import java.security.Security;
import org.jspecify.annotations.Nullable;

/**
 * Finds the SPI behind a class like {@link ReSigner}, as the JDK's unexported {@code GetInstance}
 * does.
 */
final class Services {
  record Instance<S>(S spi, Provider provider) {}

  private Services() {}

  /** From the first installed provider that can make one. */
  static <S> Instance<S> find(String type, Class<S> spiClass, String algorithm)
      throws NoSuchAlgorithmException {
    requireNonNull(algorithm, "algorithm");
    var failure = new NoSuchAlgorithmException(algorithm + " " + type + " not available");
    for (Provider provider : Security.getProviders()) {
      if (provider.getService(type, algorithm) != null) {
        try {
          return find(type, spiClass, algorithm, provider);
        } catch (NoSuchAlgorithmException e) {
          failure.addSuppressed(e);
        }
      }
    }
    throw failure;
  }

  static <S> Instance<S> find(
      String type, Class<S> spiClass, String algorithm, @Nullable Provider provider)
      throws NoSuchAlgorithmException {
    requireNonNull(algorithm, "algorithm");
    if (provider == null) {
      throw new IllegalArgumentException("missing provider");
    }
    Provider.Service service = provider.getService(type, algorithm);
    if (service == null) {
      throw new NoSuchAlgorithmException(
          algorithm + " " + type + " not available from provider " + provider.getName());
    }
    Object spi = service.newInstance(null);
    if (!spiClass.isInstance(spi)) {
      throw new NoSuchAlgorithmException(service.getClassName() + " is no " + spiClass.getName());
    }
    return new Instance<>(spiClass.cast(spi), provider);
  }

  static Provider installed(@Nullable String name) throws NoSuchProviderException {
    if (name == null || name.isEmpty()) {
      throw new IllegalArgumentException("missing provider");
    }
    Provider provider = Security.getProvider(name);
    if (provider == null) {
      throw new NoSuchProviderException("no such provider: " + name);
    }
    return provider;
  }
}
