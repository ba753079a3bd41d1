package org.prsjca.cli.job;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.prsjca.PrsScheme;
import org.prsjca.cli.bundle.Issued;
import org.prsjca.cli.bundle.X509Signatures;
import org.prsjca.cli.input.BundleFile;
import org.prsjca.cli.input.SelectedFile;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;

/** Checks the signature of every certificate and CRL in some files, under one key. */
public record VerifyX509Job(Terminal terminal, PublicKey key, int maxLevel)
    implements BundleJob<Set<Issued>> {
  @Override
  public BundleFile read(SelectedFile file) throws Failure {
    return BundleFile.read(
        terminal,
        file.path(),
        "--x509",
        store -> {
          throw store.error("this is a key store; take the certificate out with keytool");
        });
  }

  @Override
  public Set<Issued> checkAll(List<Issued> all) throws GeneralSecurityException {
    return X509Signatures.validUnder(key, all);
  }

  @Override
  public List<Outcome> finish(SelectedFile file, BundleFile content, Set<Issued> valid)
      throws GeneralSecurityException {
    PrsScheme scheme = PrsScheme.of(key);
    return content.bundle().issued().stream()
        .map(issued -> judge(file.path(), issued, scheme, valid.contains(issued)))
        .toList();
  }

  private Outcome judge(Path file, Issued issued, PrsScheme scheme, boolean valid) {
    OptionalInt level = issued.level(scheme);
    String problem;
    if (!issued.isSignedWith(scheme)) {
      problem = "it is not signed with " + scheme.jcaName() + ", so not by this key";
    } else if (!valid) {
      problem = "the signature is not valid; it has changed, or the key is not the signer's";
    } else {
      problem = VerifyJob.levelProblem(level.orElseThrow(), maxLevel);
    }
    return Outcome.verdict(
        file, issued.name(), level.isPresent() ? level.getAsInt() : null, problem);
  }
}
