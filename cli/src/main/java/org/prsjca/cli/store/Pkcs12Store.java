package org.prsjca.cli.store;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.pkcs.ContentInfo;
import org.bouncycastle.asn1.pkcs.EncryptedData;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.Pfx;
import org.bouncycastle.asn1.pkcs.SafeBag;
import org.bouncycastle.pkcs.PKCS12PfxPdu;
import org.bouncycastle.pkcs.PKCS12SafeBag;
import org.bouncycastle.pkcs.PKCS12SafeBagFactory;
import org.prsjca.cli.format.FormatException;

/**
 * A PKCS#12 store, read with bcpkix. The JDK's reader limits the work for each part, but not the
 * number of parts, and before JDK 21 takes only ASCII passphrases.
 */
final class Pkcs12Store implements Store {
  /** The usual tools ask for no more, and a try that costs this much goes unnoticed. */
  private static final BigInteger CHEAP = BigInteger.valueOf(100_000);

  /** Tools encode the empty passphrase as nothing, or as just its terminator. */
  private static final List<String> EMPTY_PASSPHRASES = List.of("\0", "");

  private interface Step<T> {
    Optional<T> run() throws FormatException, IOException;
  }

  private final PKCS12PfxPdu store;

  Pkcs12Store(byte[] bytes) {
    store = new PKCS12PfxPdu(Pfx.getInstance(bytes));
  }

  @Override
  public String format() {
    return "PKCS#12";
  }

  @Override
  public Optional<List<Entry>> open(
      char[] passphrase, Predicate<String> wanted, IterationBudget work) throws FormatException {
    return parsing(
        () -> {
          List<PKCS12SafeBag> bags = unlock(passphrase, wanted, work).orElse(null);
          if (bags == null) {
            return Optional.empty();
          }
          List<Entry> entries = new Pkcs12Bags(bags).entries(passphrase, wanted, work);
          // Without a MAC, only a key can tell that the passphrase is wrong.
          boolean isWrong =
              !store.hasMac() && entries.stream().anyMatch(entry -> entry.isLocked(wanted));
          return isWrong ? Optional.empty() : Optional.of(entries);
        });
  }

  @Override
  public Optional<List<Entry>> openUnprotected(Predicate<String> wanted, IterationBudget work)
      throws FormatException {
    return parsing(
        () -> {
          Optional<List<Entry>> entries = Optional.empty();
          if (!store.hasMac() || Pkcs12Mac.iterations(store).compareTo(CHEAP) <= 0) {
            for (String empty : EMPTY_PASSPHRASES) {
              entries = entries.isPresent() ? entries : open(empty.toCharArray(), wanted, work);
            }
          }
          return entries;
        });
  }

  @Override
  public Optional<List<Entry>> peek(Predicate<String> wanted) throws FormatException {
    return parsing(
        () ->
            encryptedParts().isEmpty()
                ? Optional.of(
                        new Pkcs12Bags(plainBags())
                            .entries(new char[0], alias -> false, new IterationBudget()))
                    .filter(entries -> entries.stream().noneMatch(entry -> entry.isLocked(wanted)))
                : Optional.empty());
  }

  @Override
  public Optional<byte[]> reprotect(char[] present, char[] next, IterationBudget work)
      throws FormatException {
    return parsing(
        () -> {
          List<PKCS12SafeBag> bags = unlock(present, alias -> true, work).orElse(null);
          if (bags == null) {
            return Optional.empty();
          }
          boolean hidesCertificates = !encryptedParts().isEmpty();
          return Optional.of(
              Pkcs12Writer.write(
                  new Pkcs12Bags(bags).decrypted(present, work), hidesCertificates, next));
        });
  }

  /** Every bag, with its key still encrypted; empty if the passphrase is wrong. */
  private Optional<List<PKCS12SafeBag>> unlock(
      char[] passphrase, Predicate<String> wanted, IterationBudget work) throws FormatException {
    List<PKCS12SafeBag> bags = new ArrayList<>(plainBags());
    List<BigInteger> ahead = new ArrayList<>(new Pkcs12Bags(bags).iterations(wanted));
    for (ContentInfo part : encryptedParts()) {
      ahead.add(iterations(part));
    }
    if (store.hasMac()) {
      ahead.add(Pkcs12Mac.iterations(store));
    }
    work.foresee(ahead);

    if (store.hasMac()) {
      work.spend(Pkcs12Mac.iterations(store));
      if (!Pkcs12Mac.isValid(store, passphrase)) {
        return Optional.empty();
      }
    }
    for (ContentInfo part : encryptedParts()) {
      work.spend(iterations(part));
      try {
        var data = EncryptedData.getInstance(part.getContent());
        byte[] plain =
            BagCipher.decrypt(
                data.getEncryptionAlgorithm(), data.getContent().getOctets(), passphrase);
        ASN1Sequence.getInstance(plain)
            .forEach(bag -> bags.add(new PKCS12SafeBag(SafeBag.getInstance(bag))));
      } catch (IOException | RuntimeException e) {
        return Optional.empty();
      }
    }
    return Optional.of(bags);
  }

  private List<PKCS12SafeBag> plainBags() {
    return Stream.of(store.getContentInfos())
        .filter(part -> !isEncrypted(part))
        .flatMap(part -> Stream.of(new PKCS12SafeBagFactory(part).getSafeBags()))
        .toList();
  }

  private List<ContentInfo> encryptedParts() {
    return Stream.of(store.getContentInfos()).filter(Pkcs12Store::isEncrypted).toList();
  }

  private static boolean isEncrypted(ContentInfo part) {
    return part.getContentType().equals(PKCSObjectIdentifiers.encryptedData);
  }

  private static BigInteger iterations(ContentInfo part) throws FormatException {
    return BagCipher.iterations(
        EncryptedData.getInstance(part.getContent()).getEncryptionAlgorithm());
  }

  private static <T> Optional<T> parsing(Step<T> step) throws FormatException {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) { // malformed ASN.1 brings many unchecked types
      throw Store.damaged();
    }
  }
}
