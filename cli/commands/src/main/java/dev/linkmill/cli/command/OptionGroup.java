package dev.linkmill.cli.command;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Options that belong to one mode of a command, and are refused together in the others. */
public abstract class OptionGroup {
  @Spec CommandSpec self;

  final List<String> flags() {
    return self.options().stream().map(OptionSpec::longestName).toList();
  }
}
