package dev.linkmill.codec.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.LinkFormatSuite;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.testkit.RandomGraphs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the formats that store blocks owe beyond other formats. */
public abstract class BlockFormatSuite extends LinkFormatSuite {
  /** Decodes by the format's page in the docs, without the product's decoder. */
  protected abstract int[][] decodeAsSpecified(byte[] section);

  @Test
  void writesWhatTheSpecificationSays() {
    int[][][] graphs = {
      new int[0][],
      {{1, 4}, {}, {0, 1, 4}, {}, {}},
      RandomGraphs.webLike(4, 30_000),
      RandomGraphs.uniform(5, 200, 150),
      RandomGraphs.mostlyEmpty(6, 100_000, 40)
    };
    for (int[][] lists : graphs) {
      assertThat(Arrays.deepEquals(decodeAsSpecified(encode(lists, Effort.BALANCED)), lists))
          .isTrue();
    }
  }

  @Test
  void aLookUpNeedsNoBlockButItsOwn() {
    int[][] lists = RandomGraphs.mostlyEmpty(1, 3 * NodeBlock.MAX_NODES, 60);
    byte[] section = encode(lists, Effort.FAST);
    Arrays.fill(section, section.length - 8, section.length, (byte) 0x55);
    LinkReader reader = open(section);
    assertLists(reader, lists, IntStream.range(NodeBlock.MAX_NODES, 2 * NodeBlock.MAX_NODES));
    assertThatThrownBy(() -> reader.cursor().read(lists.length - 1))
        .isInstanceOf(CorruptFileException.class);
  }

  @Test
  void aTinyGraphTakesAFewBytes() {
    assertThat(encode(new int[0][], Effort.BEST).length).isLessThan(16);
    assertThat(encode(new int[][] {{1, 4}, {}, {0, 1, 4}, {}, {}}, Effort.BEST).length)
        .isLessThan(32);
  }

  @Test
  void emptyAndIdenticalListsCostNextToNothing() {
    assertThat(encode(RandomGraphs.withoutLinks(1_000_000), Effort.BEST).length).isLessThan(500);
    assertThat(encode(RandomGraphs.identicalLists(2, 50_000, 10), Effort.BEST).length)
        .isLessThan(500);
  }

  @Test
  void longListsStillCopyFromOneAnother() {
    int[][] lists = RandomGraphs.hubs(3, 400_000, 1, 150_000);
    int alone = encode(lists, Effort.FAST).length;
    Arrays.fill(lists, 1, 6, lists[0]);
    assertThat(encode(lists, Effort.FAST).length).isLessThan(alone * 11 / 10);
  }
}
