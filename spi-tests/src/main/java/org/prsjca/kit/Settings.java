package org.prsjca.kit;

import java.security.Provider;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.prsjca.provider.PrsProvider;

/** What the system properties {@code org.prsjca.kit.*} ask for. */
final class Settings {
  static final String PROVIDER_PROPERTY = "org.prsjca.kit.provider";

  private static final String SEED_PROPERTY = "org.prsjca.kit.seed";
  private static final String FACTOR_PROPERTY = "org.prsjca.kit.factor";
  private static final int MAX_FACTOR = 10_000;
  private static final boolean DEEP = Boolean.getBoolean("org.prsjca.kit.deep");
  private static final Map<String, Provider> PROVIDERS = new ConcurrentHashMap<>();
  private static final Map<String, List<Scheme>> SCHEMES = new ConcurrentHashMap<>();

  static final long SEED =
      number(
          SEED_PROPERTY,
          DEEP ? new SecureRandom().nextLong() : 2008,
          Long.MIN_VALUE,
          Long.MAX_VALUE);
  private static final int FACTOR = (int) number(FACTOR_PROPERTY, DEEP ? 20 : 1, 1, MAX_FACTOR);

  static {
    System.out.println("PRS kit: " + flags());
  }

  private Settings() {}

  /** The options that repeat this run. */
  static String flags() {
    return "-D" + SEED_PROPERTY + "=" + SEED + " -D" + FACTOR_PROPERTY + "=" + FACTOR;
  }

  /** How much to do of something that a quick run does this much. */
  static int scaled(int quick) {
    return quick * FACTOR;
  }

  /** The provider under test. It is never installed. */
  static Provider provider() {
    String name = System.getProperty(PROVIDER_PROPERTY);
    if (name == null) {
      throw new IllegalStateException("set " + PROVIDER_PROPERTY + " to the provider's class name");
    }
    return PROVIDERS.computeIfAbsent(name, Settings::instantiate);
  }

  /** The schemes for which the provider has any service. It must then have them all. */
  static List<Scheme> schemes() {
    Provider provider = provider();
    return SCHEMES.computeIfAbsent(provider.getClass().getName(), unused -> schemesOf(provider));
  }

  /** For a test that needs only one scheme. */
  static Scheme anyScheme() {
    return schemes().get(0);
  }

  /** Threshold proxies are optional. A provider offers them if it reads quorums. */
  static boolean offersThreshold() {
    return provider().getService("KeyFactory", anyScheme().quorumOid()) != null;
  }

  /** This project's provider, on an engine that the provider under test does not use. */
  static Provider reference() {
    boolean onJava = provider() instanceof PrsProvider own && own.engine().equals("java");
    return PROVIDERS.computeIfAbsent(onJava ? "auto" : "java", Settings::onEngine);
  }

  /** This project's provider finds out safely whether blst runs on this machine. */
  static boolean blstRuns() {
    return PROVIDERS.computeIfAbsent("auto", Settings::onEngine) instanceof PrsProvider own
        && own.engine().equals("blst");
  }

  private static List<Scheme> schemesOf(Provider provider) {
    List<Scheme> offered = new ArrayList<>();
    for (Scheme scheme : Scheme.values()) {
      if (provider.getServices().stream()
          .anyMatch(service -> service.getAlgorithm().equalsIgnoreCase(scheme.algorithm))) {
        offered.add(scheme);
      } else {
        System.out.printf(
            "PRS kit: %s does not offer %s, so that scheme is skipped%n",
            provider.getName(), scheme.algorithm);
      }
    }
    if (offered.isEmpty()) {
      throw new IllegalStateException(provider.getName() + " offers neither PRS scheme");
    }
    return List.copyOf(offered);
  }

  private static long number(String property, long otherwise, long min, long max) {
    String text = System.getProperty(property, "").strip();
    String problem =
        "%s must be a number from %d to %d, not %s".formatted(property, min, max, text);
    try {
      long value = text.isEmpty() ? otherwise : Long.decode(text);
      if (value < min || value > max) {
        throw new IllegalArgumentException(problem);
      }
      return value;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(problem, e);
    }
  }

  private static Provider instantiate(String className) {
    try {
      return Class.forName(className).asSubclass(Provider.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(className + " is not on the tests' class path", e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          className + " needs a public constructor without arguments", e);
    }
  }

  private static Provider onEngine(String engine) {
    Properties properties = System.getProperties();
    Object before = properties.setProperty("org.prsjca.engine", engine);
    try {
      return new PrsProvider();
    } finally {
      properties.compute("org.prsjca.engine", (name, unused) -> before);
    }
  }
}
