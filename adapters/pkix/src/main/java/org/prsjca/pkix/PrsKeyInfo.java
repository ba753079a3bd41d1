package org.prsjca.pkix;

import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.jcajce.provider.config.ConfigurableProvider;
import org.prsjca.provider.PrsProvider;

/**
 * Lets Bouncy Castle's provider decode PRS keys.
 *
 * <pre>{@code
 * BouncyCastleProvider bc = new BouncyCastleProvider();
 * PrsKeyInfo.register(bc);
 * Security.insertProviderAt(bc, 1);
 * }</pre>
 *
 * <p>Without that, its certificates and key stores give null for a PRS key. Bouncy Castle keeps one
 * table of decoders, so the call holds for all instances of its provider. Make it before any
 * certificate is read.
 *
 * @since 1.1.0
 */
public final class PrsKeyInfo {
  private static final String ALIAS = "Alg.Alias.KeyFactory.";
  private static final String INTERNET_COMPUTER_KEY = "1.3.6.1.4.1.44668.5.3.1.2.1";

  private PrsKeyInfo() {}

  /**
   * Registers a decoder for each kind of PRS key, and for the Internet Computer's BLS keys.
   *
   * @param bouncyCastle a {@code BouncyCastleProvider}, installed or not
   */
  public static void register(ConfigurableProvider bouncyCastle) {
    var converter = new KeyInfoConverter(PrsProvider.installedOrShared());
    bouncyCastle.addKeyInfoConverter(new ASN1ObjectIdentifier(INTERNET_COMPUTER_KEY), converter);
    // The library lists the OID of each of its own kinds of key as an alias of its factory.
    for (String property : new PrsProvider().stringPropertyNames()) {
      if (property.startsWith(ALIAS) && !property.startsWith(ALIAS + "OID.")) {
        bouncyCastle.addKeyInfoConverter(
            new ASN1ObjectIdentifier(property.substring(ALIAS.length())), converter);
      }
    }
  }
}
