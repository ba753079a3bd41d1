package org.prsjca.cli.job;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.prsjca.ReKey;
import org.prsjca.cli.bundle.Bundle;
import org.prsjca.cli.bundle.Issued;
import org.prsjca.cli.input.BundleFile;
import org.prsjca.cli.input.SelectedFile;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.output.Targets;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;

/**
 * Reads, converts and writes files of certificates and CRLs. A file with a fault is not written.
 */
public record ConvertJob(
    Terminal terminal, ReKey reKey, BundleFile.StoreReader stores, Targets targets, Outputs outputs)
    implements BundleJob<Conversion> {
  @Override
  public BundleFile read(SelectedFile file) throws Failure {
    Path target = targets.targetFor(file);
    outputs.check(target, file.path());
    BundleFile content = BundleFile.read(terminal, file.path(), "convert", stores);
    if (!content.isWhole() && Targets.isInPlace(file.path(), target)) {
      throw Failure.error(
          target
              + " is an input of this command, and holds more than the output would; choose another output");
    }
    return content;
  }

  @Override
  public Conversion checkAll(List<Issued> all) throws GeneralSecurityException {
    return new Conversion(reKey, all);
  }

  @Override
  public List<Outcome> finish(SelectedFile file, BundleFile content, Conversion conversion)
      throws Failure {
    conversion.requireComplete(content);
    Path target = targets.targetFor(file);
    byte[] result = content.bundle().with(conversion.results(), outputs.isTerminal(target));
    targets.prepare(file);
    if (content.isPrivate()) {
      outputs.writeSecret(target, result);
    } else {
      outputs.write(target, result);
    }

    List<String> remarks = new ArrayList<>(conversion.account(content));
    if (content.bundle().fidelity() == Bundle.Fidelity.TIDIED) {
      remarks.add("wrote it as plain PEM");
    } else if (content.bundle().fidelity() == Bundle.Fidelity.EXTRACTED) {
      remarks.add("wrote it as plain PEM, without what stood around it");
    }
    return List.of(new Outcome(file.path(), null, null, remarks, null));
  }
}
