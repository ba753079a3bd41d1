package org.prsjca.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keygen",
    description = "Make a key pair: NAME.key, to keep secret, and NAME.pub.",
    footer = {"", "Examples:", "  prs keygen alice", "  prs keygen --scheme waters --encrypt bob"})
final class KeygenCommand implements Callable<Integer> {
  private final Terminal terminal;
  @Mixin private final Outputs outputs;
  @Mixin private final Passphrase passphrase;

  @Parameters(
      paramLabel = "NAME",
      description = "The start of both file names; - prints both keys.")
  private String name;

  @Option(
      names = "--scheme",
      paramLabel = "bls|waters",
      description = "bls (default) is smaller and faster; waters needs no random oracle.")
  private Scheme scheme = Scheme.BLS;

  @Option(
      names = "--encrypt",
      description = "Protect the private key with a passphrase. --passphrase-file implies it.")
  private boolean encrypt;

  KeygenCommand(Terminal terminal) {
    this.terminal = terminal;
    this.outputs = new Outputs(terminal);
    this.passphrase = new Passphrase(terminal);
  }

  @Override
  public Integer call() throws Failure, GeneralSecurityException, IOException {
    if (name.matches("(?s)(.*/)?\\.{0,2}")) {
      throw Failure.error("NAME does not end in a name; try 'prs keygen alice'");
    }
    boolean toFiles = !name.equals("-");
    Path privateFile = Path.of(toFiles ? name + ".key" : name);
    Path publicFile = Path.of(toFiles ? name + ".pub" : name);
    passphrase.file().ifPresent(outputs::protect);
    outputs.check(privateFile);
    outputs.check(publicFile);

    boolean encrypted = encrypt || passphrase.file().isPresent();
    KeyPair pair = scheme.generateKeyPair();
    outputs.writeSecret(privateFile, passphrase.pem(pair.getPrivate(), encrypted, privateFile));
    outputs.write(publicFile, Armor.pem("PUBLIC KEY", pair.getPublic().getEncoded()));
    if (toFiles) {
      terminal.println(
          privateFile + ": private key, " + (encrypted ? "encrypted" : "not encrypted"));
      terminal.println(
          publicFile
              + ": "
              + scheme.algorithm()
              + " public key "
              + KeyFacts.fingerprint(pair.getPublic()));
    }
    return 0;
  }
}
