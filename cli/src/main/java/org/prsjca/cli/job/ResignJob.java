package org.prsjca.cli.job;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import org.prsjca.PrsScheme;
import org.prsjca.ReKey;
import org.prsjca.ReKeyShare;
import org.prsjca.ReSigner;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.input.SelectedFile;
import org.prsjca.cli.input.SignatureFiles;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.output.Targets;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.spec.ReKeyParameterSpec;
import org.prsjca.spec.ShareParameterSpec;

/** Translates signatures with a re-key, or makes partials with a share. Each file streams. */
public record ResignJob(
    PrivateKey key,
    int maxLevel,
    SignatureFiles signatures,
    Targets targets,
    Outputs outputs,
    boolean armor)
    implements Job {
  @Override
  public Batch newBatch(JobRunner runner) throws GeneralSecurityException {
    ReSigner proxy = Jca.reSigner(key);
    proxy.init(
        key instanceof ReKeyShare share
            ? new ShareParameterSpec(share)
            : new ReKeyParameterSpec((ReKey) key));
    return new Batch() {
      private int queued;
      private List<Optional<byte[]>> translations = List.of();

      @Override
      public Rest add(SelectedFile file) throws Failure, GeneralSecurityException {
        Path target = targets.targetFor(file);
        outputs.check(target, signatures.sourceFor(file.path()));
        byte[] signature = signatureOf(file.path());
        int place = queued++;
        try {
          runner.feed(file.path(), proxy::update);
        } catch (Failure unreadable) {
          proxy.enqueue(null); // ends what was read of the file
          throw unreadable;
        }
        proxy.enqueue(signature);
        return () -> {
          byte[] translation = translations.get(place).orElseThrow(() -> invalid(file.path()));
          targets.prepare(file);
          outputs.writeSignature(target, translation, armor);
          return List.of();
        };
      }

      @Override
      public void check() throws GeneralSecurityException {
        translations = proxy.reSignQueued();
      }
    };
  }

  private byte[] signatureOf(Path file) throws Failure, GeneralSecurityException {
    PublicKey from = key instanceof ReKeyShare share ? share.from() : ((ReKey) key).from();
    SignatureFiles.Found input = signatures.read(file, from);
    if (input.level() == PrsScheme.MAX_LEVEL) {
      throw Failure.notAccepted(
          file + ": no level left above " + input.level() + "; get a signature of a lower level");
    }
    if (input.level() > maxLevel) {
      throw Failure.notAccepted(
          "%s: the signature has level %d, above the limit of %d; get one of a lower level"
              .formatted(file, input.level(), maxLevel));
    }
    return input.bytes();
  }

  private static Failure invalid(Path file) {
    return Failure.notAccepted(
        file
            + ": the signature is not valid under the re-key's \"from\" key;"
            + " check the file, and the direction with 'prs inspect'");
  }
}
