package org.prsjca.example.gateway;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.JWTClaimsSetVerifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.GeneralSecurityException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prsjca.jose.JWTTranslator;
import org.prsjca.provider.PrsKeys;

/** One partner's re-key file, and what that partner may claim. */
final class Delegation {
  private record FileVersion(@Nullable Object fileKey, FileTime modified) {}

  private final Path file;
  private final JWTClaimsSetVerifier<?> allowedClaims;
  private @Nullable FileVersion versionRead;
  private @Nullable JWTTranslator translator;

  Delegation(Gateway.PartnerSettings partner, String audience) {
    file = partner.rekey();
    allowedClaims =
        new DefaultJWTClaimsVerifier<>(
            audience,
            new JWTClaimsSet.Builder().issuer(partner.issuer()).build(),
            Set.of("sub", "exp"));
  }

  /** Reads the file again if it was replaced, so that a re-key is rotated without a restart. */
  synchronized JWTTranslator translator() throws IOException, GeneralSecurityException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    var version = new FileVersion(attributes.fileKey(), attributes.lastModifiedTime());
    if (translator == null || !version.equals(versionRead)) {
      translator =
          new JWTTranslator(PrsKeys.readReKey(file, /* passphrase= */ null), allowedClaims);
      versionRead = version;
    }
    return translator;
  }
}
