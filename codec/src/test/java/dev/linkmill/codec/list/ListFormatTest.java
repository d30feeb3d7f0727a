package dev.linkmill.codec.list;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.LinkFormatSuite;
import dev.linkmill.codec.StoredSections;
import dev.linkmill.codec.WatchedSource;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.huffman.HuffmanEncoder;
import dev.linkmill.codec.huffman.SymbolHistogram;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.codec.list.SpecifiedListDecoder.Step;
import dev.linkmill.testkit.RandomGraphs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ListFormatTest extends LinkFormatSuite {
  @Override
  protected LinkFormat format() {
    return LinkFormat.LIST;
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void writesWhatTheSpecificationSays(int[][] lists) {
    SpecifiedListDecoder decoder = new SpecifiedListDecoder(encode(lists, Effort.BALANCED));
    assertThat(Arrays.deepEquals(decoder.lists, lists)).isTrue();
    assertThat(Arrays.stream(decoder.depths).max().orElse(0)).isLessThanOrEqualTo(3);
  }

  @Test
  void aWebLikeGraphTriesEveryOperation() {
    SpecifiedListDecoder decoder =
        new SpecifiedListDecoder(encode(RandomGraphs.webLike(7, 10_000), Effort.BALANCED));
    assertThat(decoder.steps.stream().map(Step::operation).distinct()).hasSize(14);
  }

  /** The lists of figure 1 in the Zuckerli paper, which are the specification's example too. */
  @Test
  void writesTheWorkedExampleAsTheSpecificationShows() {
    int[][] lists = RandomGraphs.withoutLinks(14);
    lists[6] = new int[] {1, 2, 4, 5, 7, 10, 11, 12};
    lists[7] = new int[] {1, 2, 3, 4, 8, 9, 10, 11, 12, 13};
    byte[] section = encodeWith(lists, 0, 0, 0, 0, 0, 0, 0, 1);
    assertThat(new SpecifiedListDecoder(section).steps)
        .endsWith(
            new Step(EditSteps.SAME_DISTANCE, 0, false),
            new Step(EditSteps.GAP, 3, false),
            new Step(EditSteps.DROP, 1, false),
            new Step(EditSteps.SHIFT, 0, false),
            new Step(EditSteps.GAP, 0, false),
            new Step(EditSteps.GAP, 3, true));
    assertLists(open(section), lists, IntStream.of(7, 6));
  }

  /** The chain of section 3.4 in the Zuckerli paper: one list adds a link, the next drops one. */
  @Test
  void writesThePapersChainWithOneEditAList() {
    int[][] lists = RandomGraphs.withoutLinks(10);
    lists[1] = new int[] {3, 4, 7};
    lists[2] = new int[] {3, 4, 7, 9};
    lists[3] = new int[] {4, 7, 9};
    byte[] section = encodeWith(lists, 0, 0, 1, 1);
    assertThat(new SpecifiedListDecoder(section).steps)
        .endsWith(
            new Step(EditSteps.SAME_DISTANCE, 0, false),
            new Step(EditSteps.GAP, 9, true),
            new Step(EditSteps.SAME_DISTANCE, 0, false),
            new Step(EditSteps.DROP, 0, true));
    assertLists(open(section), lists, IntStream.of(3, 2, 1));
  }

  @Test
  void refusesAChainOfFourReferencesInALookUpAndInAScan() {
    int[][] lists = RandomGraphs.identicalLists(1, 20, 3);
    int[] distances = new int[lists.length];
    Arrays.fill(distances, 16, 20, 1);
    LinkReader reader = open(encodeWith(lists, distances));
    LinkCursor scan = reader.cursor();
    IntStream.range(0, 19).forEach(node -> assertThat(scan.read(node)).isEqualTo(3));
    for (LinkCursor cursor : new LinkCursor[] {scan, reader.cursor()}) {
      assertThatThrownBy(() -> cursor.read(19))
          .isInstanceOf(CorruptFileException.class)
          .hasMessageContaining("references of node 19");
    }
  }

  @Test
  void readsFarReferencesAndLongBlocksWhoseLocatorsAreWide() {
    int[][] lists = RandomGraphs.withoutLinks(100_000);
    int[][] dense = RandomGraphs.uniform(2, 2000, 200);
    for (int node = 0; node < 64; node++) {
      lists[node] = dense[node];
      lists[90_000 + node] = dense[node];
    }
    byte[] section = encode(lists, Effort.BEST);
    assertThat(new SpecifiedListDecoder(section).depths[90_040]).isPositive();
    LinkReader reader = open(section);
    for (int pass = 0; pass < 2; pass++) {
      assertLists(
          reader, lists, IntStream.range(0, 64).flatMap(node -> IntStream.of(90_000 + node, node)));
    }
  }

  @Test
  void aScanGoesOnAfterItsBufferHasFilled() {
    int[][] lists = RandomGraphs.hubs(3, 200_000, 4, 100_000);
    for (int node = 1; node < lists.length; node += 20_000) {
      lists[node] = Arrays.copyOfRange(lists[0], node / 1000, 90_000);
    }
    assertLists(open(encode(lists, Effort.FAST)), lists, IntStream.range(0, lists.length));
  }

  @Test
  void lookUpsInKnownBlocksAllocateNothing() {
    LinkReader reader = open(encode(RandomGraphs.webLike(4, 20_000), Effort.FAST));
    LinkCursor cursor = reader.cursor();
    int[] nodes = new SplittableRandom(5).ints(50_000, 0, reader.nodeCount()).toArray();
    long allocated = 0;
    for (int pass = 0; pass < 2; pass++) {
      long before = allocatedBytes();
      for (int node : nodes) {
        cursor.read(node);
      }
      allocated = allocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(nodes.length / 10);
  }

  @Test
  void opensAndLooksUpWithoutReadingTheWholeFile() {
    int[][] lists = RandomGraphs.uniform(6, 200_000, 4);
    WatchedSource file = new WatchedSource(StoredSections.file(encode(lists, Effort.FAST)));
    LinkReader reader = format().open(StoredSections.open(file));
    assertThat(file.bytesRead()).isLessThan(20_000);
    assertLists(reader, lists, IntStream.of(123_456));
    assertThat(file.bytesRead()).isLessThan(file.size() / 10);
  }

  @Test
  void tinyGraphsAndEmptyListsTakeFewBytes() {
    assertThat(encode(new int[][] {{1, 4}, {}, {0, 1, 4}, {}, {}}, Effort.FAST))
        .hasSizeLessThan(16);
    assertThat(encode(RandomGraphs.withoutLinks(1_000_000), Effort.FAST)).hasSizeLessThan(300);
  }

  private static byte[] encodeWith(int[][] lists, int... distances) {
    Adjacency graph = Adjacency.of(lists);
    HuffmanEncoder prices = new HuffmanEncoder(new SymbolHistogram(EditSteps.FAMILIES));
    ByteWriter output = new ByteWriter();
    ListWriter.write(graph, new ListRecordWriter(graph, distances, prices), output);
    return output.toByteArray();
  }
}
