package org.prsjca.kit;

import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.util.List;
import org.prsjca.provider.PrsProvider;

/** This project's provider, without the services of one scheme. */
@SuppressWarnings({"serial", "this-escape"}) // never serialized; its subclasses have no state
public abstract class OneSchemeProvider extends Provider {

  OneSchemeProvider(Scheme scheme) {
    super("Only" + scheme, "1", "a provider of " + scheme.algorithm + " alone");
    FaultyProvider.aliasesIn(new PrsProvider())
        .forEach(
            (service, aliases) -> {
              if (service.getAlgorithm().startsWith(scheme.algorithm)) {
                borrow(service, aliases);
              }
            });
  }

  private void borrow(Service real, List<String> aliases) {
    putService(
        new Service(this, real.getType(), real.getAlgorithm(), real.getClassName(), aliases, null) {
          @Override
          public Object newInstance(Object parameter) throws NoSuchAlgorithmException {
            return real.newInstance(parameter);
          }
        });
  }

  public static final class Bls extends OneSchemeProvider {
    public Bls() {
      super(Scheme.BLS);
    }
  }

  public static final class Waters extends OneSchemeProvider {
    public Waters() {
      super(Scheme.WATERS);
    }
  }
}
