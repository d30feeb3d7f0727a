package dev.linkmill.benchmarks.codec;

import dev.linkmill.LinkmillException;
import dev.linkmill.benchmarks.harness.ReportingCommand;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code linkmill bench codec}. */
@Command(
    name = "codec",
    description = "Measure the size and speed of the link formats beside WebGraph's.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CodecCommand extends ReportingCommand implements Runnable {
  @Parameters(
      paramLabel = "GRAPH",
      description = "An input file in any format, or a WebGraph base name.")
  Path input;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      description = "Measure only these, of: ${COMPLETION-CANDIDATES}.")
  Set<LinkFormat> formats = EnumSet.allOf(LinkFormat.class);

  @Option(
      names = "--json",
      description = "Print only our speeds over WebGraph's, as one JSON object.")
  boolean json;

  @Option(names = "--chart", paramLabel = "FILE", description = "Draw size against time, as SVG.")
  @Nullable Path chart;

  @Mixin TimingOptions timing;

  @Override
  public void run() {
    if (chart != null && !Files.isDirectory(chart.toAbsolutePath().resolveSibling("."))) {
      throw new LinkmillException("cannot write " + chart + ": its folder does not exist");
    }
    Adjacency graph = GraphFile.read(input);
    List<CodecResult> results = measure(graph);
    printText(json ? SpeedRatio.json(results) + "\n" : ResultTable.render(results));
    if (chart != null) {
      try {
        Files.writeString(chart, SizeSpeedChart.render(GraphFile.name(input), results));
      } catch (IOException failure) {
        throw LinkmillException.of("write", chart, failure);
      }
    }
  }

  private List<CodecResult> measure(Adjacency graph) {
    List<CodecResult> results = new ArrayList<>();
    try (CodecMeasurement race =
        new CodecMeasurement(graph, timing.iterationMillis(), this::note)) {
      for (Contender contender : Contender.field(formats)) {
        Set<TimedOperation> operations = EnumSet.copyOf(TimedOperation.OF_CODECS);
        if (json && chart == null) {
          operations.removeIf(operation -> !SpeedRatio.needs(contender, operation));
        }
        if (!operations.isEmpty()) {
          results.add(race.run(contender, operations));
        }
      }
    } catch (IOException failure) {
      throw LinkmillException.of("write to", System.getProperty("java.io.tmpdir"), failure);
    }
    return results;
  }
}
