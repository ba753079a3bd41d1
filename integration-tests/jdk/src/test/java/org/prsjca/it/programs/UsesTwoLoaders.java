package org.prsjca.it.programs;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Provider;
import java.security.Signature;

/** Loads the library twice, as two web applications would. One copy signs; the other verifies. */
public final class UsesTwoLoaders {
  private UsesTwoLoaders() {}

  public static void main(String[] jars) throws Exception {
    Provider first = load(jars);
    Provider second = load(jars);
    KeyPair pair = KeyPairGenerator.getInstance("PRS-BLS", first).generateKeyPair();
    Signature signer = Signature.getInstance("PRS-BLS", first);
    signer.initSign(pair.getPrivate());
    Signature verifier = Signature.getInstance("PRS-BLS", second);
    verifier.initVerify(pair.getPublic());
    System.out.println(
        engineOf(first) + " " + engineOf(second) + " " + verifier.verify(signer.sign()));
  }

  private static Provider load(String[] jars) throws Exception {
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < jars.length; i++) {
      urls[i] = Path.of(jars[i]).toUri().toURL();
    }
    var loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
    return loader
        .loadClass("org.prsjca.provider.PrsProvider")
        .asSubclass(Provider.class)
        .getConstructor()
        .newInstance();
  }

  private static Object engineOf(Provider provider) throws ReflectiveOperationException {
    return provider.getClass().getMethod("engine").invoke(provider);
  }
}
