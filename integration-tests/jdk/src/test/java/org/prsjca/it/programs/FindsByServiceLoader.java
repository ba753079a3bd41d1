package org.prsjca.it.programs;

import java.security.Provider;
import java.util.ServiceLoader;
import org.prsjca.provider.PrsProvider;

public final class FindsByServiceLoader {
  private FindsByServiceLoader() {}

  public static void main(String[] arguments) {
    for (ServiceLoader.Provider<Provider> found :
        ServiceLoader.load(Provider.class).stream().toList()) {
      if (found.type() == PrsProvider.class) {
        var provider = (PrsProvider) found.get();
        provider.selfTest();
        System.out.println(provider.engine() + " in module " + found.type().getModule().getName());
      }
    }
  }
}
