package dev.linkmill.codec.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.StoredSections;
import dev.linkmill.codec.block.SpecifiedStream;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.table.SectionHarness;
import dev.linkmill.testkit.RandomGraphs;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The small blocks of {@link ArchiveWriter#writeForLookups}, and the cache that keeps them. */
class LookupBlocksTest {
  private static final int MANY_OTHER_BYTES = 1 << 24;

  @ParameterizedTest
  @EnumSource
  void smallBlocksAreWhatTheSpecificationSays(Effort effort) {
    int[][][] graphs = {
      new int[0][], {{0}}, RandomGraphs.withoutLinks(100), RandomGraphs.webLike(1, 3000)
    };
    for (int[][] lists : graphs) {
      SpecifiedArchiveDecoder decoder = new SpecifiedArchiveDecoder();
      SpecifiedStream.visit(forLookups(lists, effort, MANY_OTHER_BYTES), decoder);
      assertThat(Arrays.deepEquals(decoder.lists, lists)).isTrue();
    }
  }

  @Test
  void blocksAreAsSmallAsTheFileCanAfford() {
    int[][] lists = RandomGraphs.webLike(2, 30_000);
    byte[] large =
        SectionHarness.bytes(
            output -> ArchiveWriter.write(Adjacency.of(lists), Effort.FAST, output));
    int fewerBlocks = blockCount(large);
    for (int otherBytes : new int[] {large.length, 8 * large.length}) {
      byte[] small = forLookups(lists, Effort.FAST, otherBytes);
      assertThat(small.length - large.length).isLessThan((large.length + otherBytes) / 50);
      assertThat(blockCount(small)).isGreaterThan(fewerBlocks);
      fewerBlocks = blockCount(small);
    }
  }

  @Test
  void threadsThatJumpAndScanShareDecodedLists() {
    int[][] lists = RandomGraphs.webLike(3, 10_000);
    LinkReader reader =
        ArchiveReader.open(StoredSections.of(forLookups(lists, Effort.FAST, MANY_OTHER_BYTES)));
    IntStream.range(0, 50).parallel().forEach(seed -> wander(reader.cursor(), lists, seed));
  }

  @Test
  void damageIsReportedOrHarmless() {
    Random random = new Random(4);
    SectionHarness.fuzz(
        forLookups(RandomGraphs.webLike(4, 2000), Effort.FAST, MANY_OTHER_BYTES),
        Integer.getInteger("linkmill.fuzzTrials", 1000) / 3,
        section -> {
          LinkReader reader = ArchiveReader.open(section);
          for (int step = 0; step < 10 && reader.nodeCount() > 0; step++) {
            reader.cursor().read(random.nextInt(reader.nodeCount()));
          }
        });
  }

  private static void wander(LinkCursor cursor, int[][] lists, int seed) {
    Random random = new Random(seed);
    int node = random.nextInt(lists.length);
    for (int step = 0; step < 100; step++) {
      node = Math.floorMod(node + random.nextInt(4 << random.nextInt(10)) - 1, lists.length);
      int degree = cursor.read(node);
      assertThat(Arrays.copyOfRange(cursor.targets(), cursor.offset(), cursor.offset() + degree))
          .isEqualTo(lists[node]);
    }
  }

  private static byte[] forLookups(int[][] lists, Effort effort, int otherBytes) {
    return SectionHarness.bytes(
        output -> ArchiveWriter.writeForLookups(Adjacency.of(lists), effort, otherBytes, output));
  }

  /** The third number of a section, after its nodes and its links. */
  private static int blockCount(byte[] section) {
    ByteReader header = new ByteReader("section", section);
    header.readVarLong();
    header.readVarLong();
    return header.readVarInt(Integer.MAX_VALUE);
  }
}
