package org.prsjca.cli.job;

import java.security.GeneralSecurityException;
import java.util.List;
import org.prsjca.cli.input.SelectedFile;
import org.prsjca.cli.terminal.Failure;

/**
 * Work that a {@link JobRunner} does on many files. It comes in batches, because the signatures of
 * a batch share one check. Several threads use a job at once, and each has a batch to itself.
 */
public interface Job {
  Batch newBatch(JobRunner runner) throws GeneralSecurityException;

  /** Takes some files, checks them all together, and then finishes each of them. */
  interface Batch {
    /** A failure here, or in the rest of the work, stops only this file. */
    Rest add(SelectedFile file) throws Failure, GeneralSecurityException;

    default void check() throws GeneralSecurityException {}
  }

  /** What is left to do for a file once its batch is checked. */
  interface Rest {
    /** Gives what there is to report, which may be nothing. */
    List<Outcome> finish() throws Failure, GeneralSecurityException;
  }
}
