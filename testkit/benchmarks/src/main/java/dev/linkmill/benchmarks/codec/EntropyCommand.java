package dev.linkmill.benchmarks.codec;

import dev.linkmill.LinkmillException;
import dev.linkmill.benchmarks.harness.MarkdownTable;
import dev.linkmill.benchmarks.harness.ReportingCommand;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.testkit.models.RandomModel;
import dev.linkmill.testkit.models.SampledGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code linkmill bench entropy}. */
@Command(
    name = "entropy",
    description = "Measure how far each link format is from the entropy of random graph models.",
    footer = {"", "Example: linkmill bench entropy --nodes 5000 --seed 2"})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class EntropyCommand extends ReportingCommand implements Runnable {
  private static final int MIN_NODES = 100;
  private static final int MAX_NODES = 10_000_000;
  private static final List<Contender> CONTENDERS =
      Stream.concat(
              Stream.of(LinkFormat.values()).map(Contender::of), Stream.of(Contender.WEBGRAPH))
          .toList();

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "The nodes of each graph, with about 8 links each (default: ${DEFAULT-VALUE}).")
  int nodes = 30_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the graphs (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Override
  public void run() {
    if (nodes < MIN_NODES || nodes > MAX_NODES) {
      throw usageError("--nodes must be from " + MIN_NODES + " to " + MAX_NODES);
    }
    List<String> headings = new ArrayList<>(List.of("Model", "Bound"));
    CONTENDERS.forEach(contender -> headings.add(contender.name()));
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (RandomModel model : RandomModel.all(nodes)) {
      note("Encoding: " + model.name());
      rows.add(measure(model));
    }
    printText(MarkdownTable.render(rows));
    printText("\nBits a link, of whole files. In brackets: the excess over the bound.\n");
  }

  private List<String> measure(RandomModel model) {
    SampledGraph sample = model.draw(new SplittableRandom(seed));
    Adjacency graph = Adjacency.of(sample.lists());
    List<String> cells = new ArrayList<>();
    cells.add(model.name());
    cells.add(String.format(Locale.ROOT, "%.2f", sample.bits() / graph.linkCount()));
    try (CodecMeasurement race =
        new CodecMeasurement(graph, /* iterationMillis= */ 0, this::note)) {
      for (Contender contender : CONTENDERS) {
        double bits = (double) race.store(contender) * Byte.SIZE;
        double excess = 100 * (bits / sample.bits() - 1);
        cells.add(String.format(Locale.ROOT, "%.2f (%+.0f%%)", bits / graph.linkCount(), excess));
      }
    } catch (IOException failure) {
      throw LinkmillException.of("write to", System.getProperty("java.io.tmpdir"), failure);
    }
    return cells;
  }
}
