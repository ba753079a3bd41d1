package org.prsjca.cli.job;

import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.Signature;
import java.util.List;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.output.Outputs;
import org.prsjca.cli.output.Targets;

/** Signs each file by itself. */
public record SignJob(PrivateKey key, int level, Targets targets, Outputs outputs, boolean armor)
    implements Job {
  @Override
  public Batch newBatch(JobRunner runner) {
    return file -> {
      Path target = targets.targetFor(file);
      outputs.check(target);
      Signature signer = Jca.signature(key, level);
      signer.initSign(key);
      runner.feed(file.path(), signer::update);
      outputs.writeSignature(target, signer.sign(), armor);
      return List::of;
    };
  }
}
