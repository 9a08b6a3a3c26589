package org.changediag.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints a script that completes commands, options and file names. */
@Command(
        name = "completion",
        description = "Print a completion script for bash or zsh.",
        footer = "%nTo use it in this shell:%n  eval \"$(changediag completion)\"")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        CommandSpec root = command.root();
        command.commandLine().getOut().print(AutoComplete.bash(root.name(), root.commandLine()));
    }
}
