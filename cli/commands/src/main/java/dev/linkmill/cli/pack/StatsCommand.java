package dev.linkmill.cli.pack;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.linkmill.cli.command.HumanNumbers;
import dev.linkmill.cli.command.Subcommand;
import dev.linkmill.cli.command.Terminal;
import dev.linkmill.cli.files.PackedArgument;
import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.packed.PackedGraph;
import dev.linkmill.store.segment.SegmentSizeBreakdown;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stats",
    description = "Shows where the bits of a packed file or a segment went.",
    footer = {"  linkmill stats graph.lm"})
public final class StatsCommand extends Subcommand {
  /** The JSON output. The bits of the components add up to the file's size. */
  record Stats(
      LinkFormat format,
      long nodes,
      long links,
      long bytes,
      Map<String, Long> parameters,
      Map<String, Long> bits) {}

  @Parameters(
      paramLabel = "FILE",
      description = "What `linkmill pack` wrote, or a file in a store's segments folder.")
  Path file;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  protected void run(Terminal terminal) throws IOException {
    Stats stats = read(PackedArgument.mapOrSegment(file));
    if (json) {
      terminal.print(
          new ObjectMapper()
              .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
              .writerWithDefaultPrettyPrinter()
              .writeValueAsString(stats));
      return;
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        file
            + ": "
            + stats.format()
            + " format, "
            + HumanNumbers.count(stats.nodes(), "node")
            + ", "
            + HumanNumbers.count(stats.links(), "link")
            + ", "
            + HumanNumbers.count(stats.bytes(), "byte"));
    stats.parameters().forEach((name, value) -> lines.add(name + ": " + HumanNumbers.count(value)));
    lines.add(
        String.format(
            Locale.ROOT, "%-28s%16s%15s%8s", "component", "bits", "bits per link", "share"));
    stats.bits().forEach((component, bits) -> lines.add(row(component, bits, stats)));
    lines.add(row("total", stats.bits().values().stream().mapToLong(Long::longValue).sum(), stats));
    terminal.print(lines.stream());
  }

  private static Stats read(ByteSource source) {
    if (SegmentSizeBreakdown.isSegment(source)) {
      SegmentSizeBreakdown segment = SegmentSizeBreakdown.of(source);
      return new Stats(
          segment.format(),
          segment.nodes(),
          segment.links(),
          source.size(),
          Map.of(),
          segment.bitsByComponent());
    }
    PackedGraph graph = PackedGraph.open(source);
    return new Stats(
        graph.format(),
        graph.links().nodeCount(),
        graph.links().linkCount(),
        source.size(),
        graph.links().parameters(),
        graph.bitsByComponent());
  }

  private static String row(String component, long bits, Stats stats) {
    String perLink =
        stats.links() == 0
            ? "-"
            : String.format(Locale.ROOT, "%.4f", (double) bits / stats.links());
    return String.format(
        Locale.ROOT,
        "%-28s%,16d%15s%7.1f%%",
        component,
        bits,
        perLink,
        100.0 * bits / Byte.SIZE / stats.bytes());
  }
}
