package dev.linkmill.codec.gaps;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.ans.ShortAnsEncoder;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.ids.IdWriter;
import dev.linkmill.codec.io.ByteWriter;

/** Writes the gaps format, which docs/formats/gaps.md specifies. */
public final class GapsWriter {
  private GapsWriter() {}

  public static void write(Adjacency graph, Effort effort, ByteWriter output) {
    ListClustering clustering = new ListClustering(graph, effort);
    GapsCodebook codebook = clustering.codebook();

    ByteWriter records = new ByteWriter();
    BitWriter bits = new BitWriter(records);
    ShortAnsEncoder stream = new ShortAnsEncoder();
    // The index holds a record's offset plus its node, which ascends strictly as ids do.
    long[] marks = new long[graph.nodeCount() + 1];
    for (int node = 0; node < graph.nodeCount(); node++) {
      marks[node + 1] = marks[node] + 1;
      if (graph.degree(node) > 0) {
        GapsModel model = codebook.model(clustering.choice(node));
        for (int place = graph.degree(node); place >= 0; place--) {
          model.code(GapsField.at(place)).prepend(GapsField.number(graph, node, place), stream);
        }
        codebook.prependChoice(clustering.choice(node), stream);
        marks[node + 1] += stream.finish(bits);
      }
    }
    bits.flush();

    ByteWriter models = new ByteWriter();
    AnsEncoder modelStream = new AnsEncoder();
    codebook.code(new BitCoder.Writer(modelStream));
    modelStream.finish(models);

    output.writeVarLong(graph.nodeCount());
    output.writeVarLong(graph.linkCount());
    output.writeVarLong(models.size());
    output.writeVarLong(records.size());
    output.writeBytes(models.array(), 0, models.size());
    output.writeBytes(records.array(), 0, records.size());
    IdWriter.write(marks, marks.length, output);
  }
}
