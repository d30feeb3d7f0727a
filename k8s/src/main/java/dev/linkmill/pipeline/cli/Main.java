package dev.linkmill.pipeline.cli;

import dev.linkmill.cli.LinkmillCommand;

/** The job jar's entry class in version 1, for deployments that name it as {@code entryClass}. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    LinkmillCommand.main(arguments);
  }
}
