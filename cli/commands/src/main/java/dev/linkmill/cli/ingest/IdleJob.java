package dev.linkmill.cli.ingest;

import org.apache.flink.client.deployment.application.executors.EmbeddedExecutor;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/** Stands in for a job that has nothing to do, since an application that submits none fails. */
final class IdleJob {
  private IdleJob() {}

  static void submitIfApplication() throws Exception {
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.getExecutionEnvironment();
    if (EmbeddedExecutor.NAME.equals(
        environment.getConfiguration().get(DeploymentOptions.TARGET))) {
      environment
          .fromSequence(0, 0)
          .setParallelism(1)
          .sinkTo(new DiscardingSink<>())
          .setParallelism(1);
      environment.executeAsync("linkmill: nothing to do");
    }
  }
}
