package org.prsjca.cli;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.prsjca.BatchVerifier;
import org.prsjca.cli.SignatureReader.Found;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check files against their signatures.",
    footer = {
      "",
      "Only level 1 proves that the key's owner signed. A higher --max-level also",
      "trusts every key that the owner made a re-key from, that many hops back.",
      "",
      "Examples:",
      "  prs verify --pub alice.pub photos/*.jpg",
      "  prs verify --pub bob.pub --max-level 2 report.pdf --signature bob.sig"
    })
final class VerifyCommand implements Callable<Integer> {
  /** A batch takes whole messages, at the levels that have names. The rest are streamed. */
  private static final int MAX_BATCHED_BYTES = 1 << 20;

  private static final int MAX_BATCHED_LEVEL = 16;

  private record Verdict(Path file, @Nullable Integer level, @Nullable Failure failure) {}

  private final Terminal terminal;
  @Mixin private final KeyReader keys;
  @Mixin private final SignatureReader signatures;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The signed files.")
  private List<Path> files;

  @Option(
      names = "--pub",
      required = true,
      paramLabel = "B.pub",
      description = "The public key, or a certificate for it.")
  private Path keyFile;

  @Option(
      names = "--max-level",
      paramLabel = "N",
      description = "The highest level to accept (default: 1).")
  private int maxLevel = 1;

  @Option(names = "--json", description = "Print a JSON array, with an object for each file.")
  private boolean json;

  private final List<Map<String, @Nullable Object>> jsonReport = new ArrayList<>();
  private int exitCode;

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
    this.keys = new KeyReader(terminal);
    this.signatures = new SignatureReader(terminal);
  }

  @Override
  public Integer call() throws Failure, InterruptedException {
    Scheme.checkLevel("--max-level", maxLevel);
    signatures.checkFor(files);
    PublicKey key = keys.publicKey(keyFile, "--pub");
    FileJobs jobs = new FileJobs(terminal, SignatureReader.withoutSignatures(files));
    jobs.forEachGroup(group -> verify(group, key, jobs), this::report);
    if (json) {
      terminal.printJson(jsonReport);
    }
    return exitCode;
  }

  private List<Verdict> verify(List<Path> group, PublicKey key, FileJobs jobs)
      throws GeneralSecurityException {
    BatchVerifier batch =
        BatchVerifier.getInstance(key.getAlgorithm() + "-L" + MAX_BATCHED_LEVEL, Prs.PROVIDER);
    List<Function<boolean[], Verdict>> givenAnswers = new ArrayList<>();
    int batched = 0;
    for (Path file : group) {
      try {
        Found signature = signatures.read(file, key);
        if (signature.level() <= MAX_BATCHED_LEVEL && isSmall(file)) {
          var content = new ByteArrayOutputStream();
          jobs.feed(file, content::write);
          batch.add(key, content.toByteArray(), signature.bytes());
          int index = batched++;
          givenAnswers.add(answers -> judge(file, signature.level(), answers[index]));
        } else {
          Signature verifier = Scheme.of(key).signature(signature.level());
          verifier.initVerify(key);
          jobs.feed(file, verifier::update);
          boolean valid = verifier.verify(signature.bytes());
          givenAnswers.add(answers -> judge(file, signature.level(), valid));
        }
      } catch (Failure failure) {
        givenAnswers.add(answers -> new Verdict(file, null, failure));
      }
    }
    boolean[] answers = batch.verify();
    return givenAnswers.stream().map(verdict -> verdict.apply(answers)).toList();
  }

  private static boolean isSmall(Path file) {
    return !Terminal.isStandardStream(file)
        && Files.isRegularFile(file)
        && file.toFile().length() <= MAX_BATCHED_BYTES;
  }

  private Verdict judge(Path file, int level, boolean valid) {
    if (valid && level <= maxLevel) {
      return new Verdict(file, level, null);
    }
    String problem =
        valid
            ? "the signature is valid but has level %d, above the limit of %d; if you trust this key's re-keys, pass --max-level %d"
                .formatted(level, maxLevel, level)
            : "the signature is not valid; the file has changed, or the key is not the signer's";
    return new Verdict(file, level, Failure.notAccepted(file + ": " + problem));
  }

  private void report(Verdict verdict) {
    Failure failure = verdict.failure;
    exitCode = Math.max(exitCode, failure == null ? 0 : failure.exitCode());
    if (json) {
      Map<String, @Nullable Object> object = new LinkedHashMap<>();
      object.put("file", verdict.file.toString());
      object.put("accepted", failure == null);
      object.put("level", verdict.level);
      object.put("error", failure == null ? null : failure.line());
      jsonReport.add(object);
    } else if (failure == null) {
      terminal.println(verdict.file + ": valid, level " + verdict.level);
    } else {
      terminal.report(failure);
    }
  }
}
