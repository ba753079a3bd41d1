package org.prsjca.cli.command;

import org.prsjca.cli.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = {"", "Example:", "  source <(prs completion)"})
public final class CompletionCommand extends Subcommand {
  @Override
  int run(Terminal terminal) {
    terminal.out().println(AutoComplete.bash("prs", spec.root().commandLine()));
    return 0;
  }
}
