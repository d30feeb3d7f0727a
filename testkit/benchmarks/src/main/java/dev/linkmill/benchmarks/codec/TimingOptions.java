package dev.linkmill.benchmarks.codec;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option of the commands that time a {@link CodecMeasurement}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TimingOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  private int iterationMillis;

  @Option(
      names = "--iteration-millis",
      paramLabel = "N",
      defaultValue = "1000",
      description = "The length of a timed iteration (default: ${DEFAULT-VALUE}).")
  void setIterationMillis(int millis) {
    if (millis < 1) {
      throw new ParameterException(command.commandLine(), "--iteration-millis must be at least 1");
    }
    iterationMillis = millis;
  }

  int iterationMillis() {
    return iterationMillis;
  }
}
