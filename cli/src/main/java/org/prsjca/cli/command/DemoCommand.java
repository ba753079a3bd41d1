package org.prsjca.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.prsjca.PrsScheme;
import org.prsjca.cli.format.Jca;
import org.prsjca.cli.input.FileBytes;
import org.prsjca.cli.job.Demo;
import org.prsjca.cli.terminal.Failure;
import org.prsjca.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description = "Sign a file, pass it through two proxies, and verify it under the last key.",
    footer = {
      "",
      "It writes nothing, and its keys are thrown away.",
      "",
      "Example:",
      "  prs demo report.pdf"
    })
public final class DemoCommand extends Subcommand {
  private static final int MAX_PIPED_BYTES = 16 << 20;

  @Parameters(paramLabel = "FILE", arity = "0..1", description = "Default: this project's README.")
  private @Nullable Path file;

  @Override
  int run(Terminal terminal) throws Failure, GeneralSecurityException, IOException {
    Path path = file;
    if (path != null && !Terminal.isStandardStream(path) && Files.isRegularFile(path)) {
      show(terminal, path + ", " + Files.size(path), sink -> FileBytes.feed(terminal, path, sink));
    } else {
      byte[] bytes = path == null ? readme() : FileBytes.first(MAX_PIPED_BYTES + 1, terminal, path);
      if (bytes.length > MAX_PIPED_BYTES) { // the demo reads its message many times
        throw Failure.error("the demo takes up to 16 MiB from a pipe; save it to a file first");
      }
      String name = Objects.toString(path, "README.md");
      show(terminal, name + ", " + bytes.length, sink -> sink.update(bytes, 0, bytes.length));
    }
    return 0;
  }

  private static byte[] readme() throws IOException {
    try (InputStream in = requireNonNull(DemoCommand.class.getResourceAsStream("README.md"))) {
      return in.readAllBytes();
    }
  }

  private static void show(Terminal terminal, String nameAndSize, Demo.Message message)
      throws Failure, GeneralSecurityException {
    Jca.PROVIDER.selfTest(); // also keeps one-time setup out of the times
    terminal.println(nameAndSize + " bytes, on the engine " + Jca.engine());
    for (PrsScheme scheme : PrsScheme.values()) {
      new Demo(terminal, scheme, message).run();
    }
  }
}
