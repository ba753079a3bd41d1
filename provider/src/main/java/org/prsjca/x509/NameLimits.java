package org.prsjca.x509;

import java.net.IDN;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralSubtree;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.jspecify.annotations.Nullable;

/** Narrows an authority's name constraints (RFC 5280, section 4.2.1.10) to some hosts. */
final class NameLimits {
  private static final int DNS = GeneralName.dNSName;
  private static final int IP = GeneralName.iPAddress;
  private static final int MAX_DOMAIN_LENGTH = 253;

  /**
   * To rule out every host of a type, one that no server can have is permitted. The JDK cannot
   * exclude all domains, and JDK 17 fails on a chain that excludes all of both IPv4 and IPv6.
   */
  private static final List<GeneralName> NO_HOSTS =
      List.of(new GeneralName(DNS, "invalid"), new GeneralName(IP, "255.255.255.255/32"));

  /** Each name that was asked for, and how it was written. */
  private record Wish(GeneralName name, String text) {}

  private final List<Wish> wishes = new ArrayList<>();

  void permitDomain(String domain) {
    String ascii;
    try {
      ascii = IDN.toASCII(domain, IDN.USE_STD3_ASCII_RULES).toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException e) {
      ascii = "";
    }
    ascii = ascii.replaceFirst("\\.$", "");
    // A last label of digits alone is an address.
    if (ascii.length() > MAX_DOMAIN_LENGTH || ascii.matches("(.*\\.)?\\d*")) {
      throw new IllegalArgumentException(
          "'%s' is no domain name; give one like a.example, which also covers the names below it"
              .formatted(domain));
    }
    wishes.add(new Wish(new GeneralName(DNS, ascii), domain));
  }

  void permitAddresses(String range) {
    GeneralName name = null;
    try {
      name = range.matches("[\\p{XDigit}.:]+/\\d{1,3}") ? new GeneralName(IP, range) : null;
    } catch (RuntimeException e) { // Bouncy Castle refuses with several unchecked types
      // Refused below.
    }
    if (name == null || !isWithin(name, name)) {
      throw new IllegalArgumentException(
          "'%s' is no range of IP addresses; give its first address and prefix length, like 10.1.0.0/16"
              .formatted(range));
    }
    wishes.add(new Wish(name, range));
  }

  /** The constraints that admit only what both the authority's own and the wishes admit. */
  Optional<NameConstraints> narrow(@Nullable NameConstraints own) throws CertificateException {
    if (wishes.isEmpty()) {
      return Optional.ofNullable(own);
    }
    List<GeneralSubtree> ownPermitted = listOf(own == null ? null : own.getPermittedSubtrees());
    Set<GeneralSubtree> permitted = new LinkedHashSet<>();
    Set<GeneralSubtree> excluded =
        new LinkedHashSet<>(listOf(own == null ? null : own.getExcludedSubtrees()));
    for (Wish wish : wishes) {
      permitted.addAll(overlap(wish, ownPermitted, excluded));
    }
    // A type of name that no subtree mentions is not limited at all, so close the other type.
    for (GeneralName none : NO_HOSTS) {
      if (wishes.stream().noneMatch(wish -> wish.name.getTagNo() == none.getTagNo())) {
        permitted.add(new GeneralSubtree(none));
      }
    }
    ownPermitted.stream()
        .filter(subtree -> !Set.of(DNS, IP).contains(subtree.getBase().getTagNo()))
        .forEach(permitted::add);
    return Optional.of(
        new NameConstraints(
            permitted.toArray(GeneralSubtree[]::new),
            excluded.isEmpty() ? null : excluded.toArray(GeneralSubtree[]::new)));
  }

  private static List<GeneralSubtree> overlap(
      Wish wish, List<GeneralSubtree> ownPermitted, Set<GeneralSubtree> ownExcluded)
      throws CertificateException {
    List<GeneralSubtree> ofSameType =
        ownPermitted.stream()
            .filter(subtree -> subtree.getBase().getTagNo() == wish.name.getTagNo())
            .toList();
    List<GeneralSubtree> overlap =
        ofSameType.isEmpty()
                || ofSameType.stream().anyMatch(subtree -> isWithin(wish.name, subtree.getBase()))
            ? List.of(new GeneralSubtree(wish.name))
            : ofSameType.stream().filter(own -> isWithin(own.getBase(), wish.name)).toList();
    if (overlap.isEmpty()
        || ownExcluded.stream().anyMatch(subtree -> isWithin(wish.name, subtree.getBase()))) {
      throw new CertificateException(
          "the name constraints of the issuer's own certificate rule out " + wish.text);
    }
    return overlap;
  }

  private static boolean isWithin(GeneralName inner, GeneralName outer) {
    if (inner.getTagNo() != outer.getTagNo()) {
      return false;
    }
    if (inner.getTagNo() == IP) {
      return isWithin(octets(inner), octets(outer));
    }
    String name = domain(inner);
    String base = domain(outer);
    // A leading dot stands for the names below a domain, without the domain itself.
    return base.isEmpty()
        || name.equals(base)
        || name.endsWith(base.startsWith(".") ? base : "." + base);
  }

  /** Each range is an address and then a mask. */
  private static boolean isWithin(byte[] inner, byte[] outer) {
    int mask = outer.length / 2;
    boolean isWithin = inner.length == outer.length;
    for (int i = 0; isWithin && i < mask; i++) {
      isWithin =
          (inner[i] & outer[mask + i]) == outer[i]
              && (inner[mask + i] & outer[mask + i]) == outer[mask + i];
    }
    return isWithin;
  }

  private static String domain(GeneralName name) {
    return ((ASN1String) name.getName()).getString().toLowerCase(Locale.ROOT);
  }

  private static byte[] octets(GeneralName name) {
    return ASN1OctetString.getInstance(name.getName()).getOctets();
  }

  private static List<GeneralSubtree> listOf(GeneralSubtree @Nullable [] subtrees) {
    return Stream.ofNullable(subtrees).flatMap(Arrays::stream).toList();
  }
}
