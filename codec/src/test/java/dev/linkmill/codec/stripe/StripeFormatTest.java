package dev.linkmill.codec.stripe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.LinkFormatSuite;
import dev.linkmill.codec.SpecifiedBits;
import dev.linkmill.codec.StoredSections;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.codec.table.PackedTableWriter;
import dev.linkmill.codec.table.SectionHarness;
import dev.linkmill.testkit.Meshes;
import dev.linkmill.testkit.RandomGraphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StripeFormatTest extends LinkFormatSuite {
  @Override
  protected LinkFormat format() {
    return LinkFormat.STRIPE;
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 300})
  void holdsMostOfAMeshOfAnyWidthInAStripe(int width) {
    int[][] lists = Meshes.grid(1, width, 12_000 / width, 0.1);
    byte[] section = encode(lists, Effort.BALANCED);
    LinkReader reader = open(section);

    assertThat(reader.parameters()).containsEntry("k", (long) width);
    assertThat(reader.parameters().get("links in the stripe"))
        .isGreaterThan(reader.linkCount() * 9 / 10);
    assertThat(section.length).isLessThan(asList(lists, Effort.BALANCED).length * 3 / 4);
  }

  @Test
  void aGraphWithNoStripeThatPaysIsStoredExactlyAsAList() {
    for (int[][] lists :
        List.of(
            new int[0][],
            new int[][] {{0}},
            RandomGraphs.uniform(2, 2000, 6),
            RandomGraphs.identicalLists(3, 200, 150))) {
      byte[] section = encode(lists, Effort.BEST);

      assertThat(section).isEqualTo(asList(lists, Effort.BEST));
      assertThat(open(section).parameters()).containsEntry("b", 0L);
    }
  }

  @Test
  void isNeverLargerThanAList() {
    for (int seed = 0; seed < 30; seed++) {
      int[][] lists =
          seed % 2 == 0
              ? RandomGraphs.webLike(seed, 20 * seed)
              : Meshes.grid(seed, seed, seed, seed / 30.0);
      Effort effort = List.of(Effort.values()).get(seed % 3);

      assertThat(encode(lists, effort).length).isLessThanOrEqualTo(asList(lists, effort).length);
    }
  }

  @Test
  void testsMostLinksOfAMeshWithoutTheRest() {
    int[][] lists = Meshes.grid(4, 100, 100, 0.1);
    AtomicInteger reads = new AtomicInteger();
    Stripe stripe = new Stripe(StoredSections.of(encode(lists, Effort.FAST)));
    LinkCursor cursor = new StripeCursor(stripe, emptyLists(reads));
    int found = 0;
    for (int node = 0; node < lists.length; node++) {
      for (int offset : new int[] {-100, -1, 1, 100}) {
        int readsBefore = reads.get();
        if (cursor.hasLink(node, node + offset)) {
          found++;
          assertThat(reads).hasValue(readsBefore);
        }
      }
    }

    assertThat(found).isEqualTo(stripe.linkCount());
    assertThat(reads.get()).isLessThan(4 * lists.length / 10);
  }

  @Test
  void writesWhatTheSpecificationSays() {
    int[][] lists = Meshes.grid(5, 90, 40, 0.1);
    System.arraycopy(RandomGraphs.uniform(6, 3000, 3), 0, lists, 500, 50);
    byte[] section = encode(lists, Effort.FAST);

    SpecifiedBits bits = new SpecifiedBits(section);
    assertThat(bits.field(8)).isZero();
    int[] diagonals = new int[bits.varint()];
    Arrays.setAll(diagonals, index -> SpecifiedBits.unfold(bits.varint()));
    int linkCount = bits.varint();
    long[][] entries = bits.table(2);
    long[][] codes = bits.table(1);
    byte[] restBytes = Arrays.copyOfRange(section, bits.position() / 8, section.length);
    LinkCursor rest = LinkFormat.LIST.open(StoredSections.of(restBytes)).cursor();

    assertThat(codes.length).isEqualTo(lists.length);
    for (int node = 0; node < lists.length; node++) {
      long[] entry = entries[(int) codes[node][0]];
      List<Integer> targets = new ArrayList<>();
      for (int bit = 0; bit < diagonals.length; bit++) {
        if ((entry[0] >> bit & 1) == 1) {
          targets.add(node + diagonals[bit]);
          linkCount--;
        }
      }
      for (int left = rest.read(node); left > 0; left--) {
        int target = rest.targets()[rest.offset() + left - 1];
        int bit = Arrays.binarySearch(diagonals, target - node);
        assertThat(entry[1] >> (bit < 0 ? diagonals.length : bit) & 1).isOne();
        targets.add(target);
      }
      assertThat(targets.stream().mapToInt(target -> target).sorted().toArray())
          .isEqualTo(lists[node]);
    }
    assertThat(linkCount).isZero();
  }

  @Test
  void reportsAStripeThatContradictsItsRest() {
    int[][] lists = {{1}, {2}, {}};
    StripeSplit split =
        new StripeSplit(
            Adjacency.of(lists),
            new StripeDiagonals(new int[] {1}),
            new StripeDictionary(new long[] {1}));

    assertThatThrownBy(() -> open(join(split, lists)).cursor().read(1))
        .isInstanceOf(CorruptFileException.class)
        .hasMessageContaining("node 1 repeats a link");
    assertThatThrownBy(() -> open(join(split, new int[4][0])))
        .isInstanceOf(CorruptFileException.class)
        .hasMessageContaining("3 codes for 4 nodes");
  }

  /** A link test and a read of the list would otherwise disagree. */
  @ParameterizedTest
  @CsvSource({"1, 1, doubts a link", "2, 0, more diagonals", "0, 4, more diagonals"})
  void refusesAnEntryThatTheSpecificationForbids(long pattern, long doubts, String fault) {
    byte[] section =
        SectionHarness.bytes(
            output -> {
              output.writeByte(Stripe.MARKER);
              new StripeDiagonals(new int[] {0}).write(output);
              output.writeVarLong(1);
              PackedTableWriter entries = new PackedTableWriter(2);
              entries.add(pattern, doubts);
              entries.write(output);
            });

    assertThatThrownBy(() -> open(section))
        .isInstanceOf(CorruptFileException.class)
        .hasMessageContaining(fault);
  }

  private static byte[] join(StripeSplit split, int[][] rest) {
    return SectionHarness.bytes(
        output -> {
          split.writeStripe(output);
          LinkFormat.LIST.write(Adjacency.of(rest), Effort.FAST, output);
        });
  }

  private static byte[] asList(int[][] lists, Effort effort) {
    return SectionHarness.bytes(
        output -> LinkFormat.LIST.write(Adjacency.of(lists), effort, output));
  }

  private static LinkCursor emptyLists(AtomicInteger reads) {
    return new LinkCursor() {
      @Override
      public int read(int node) {
        reads.incrementAndGet();
        return 0;
      }

      @Override
      public int[] targets() {
        return new int[0];
      }

      @Override
      public int offset() {
        return 0;
      }
    };
  }
}
