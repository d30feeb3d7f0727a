package dev.linkmill.codec.gaps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.LinkFormatSuite;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.testkit.RandomGraphs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GapsFormatTest extends LinkFormatSuite {
  @Override
  protected LinkFormat format() {
    return LinkFormat.GAPS;
  }

  @Test
  void writesWhatTheSpecificationSays() {
    int literalsRead = 0;
    for (int[][] lists :
        List.of(
            new int[0][],
            RandomGraphs.webLike(1, 5000),
            RandomGraphs.uniform(2, 200, 150),
            RandomGraphs.mostlyEmpty(3, 100_000, 40))) {
      SpecifiedGapsDecoder decoder = new SpecifiedGapsDecoder(encode(lists, Effort.BALANCED));
      assertThat(Arrays.deepEquals(decoder.lists, lists)).isTrue();
      literalsRead += decoder.literalsRead;
    }
    assertThat(literalsRead).isPositive();
  }

  /** One model for both kinds of list would need a bit a gap, and escapes would need seven. */
  @Test
  void listsOfDifferentStridesGetModelsInWhichTheirGapsAreNearlyFree() {
    int[][] lists = RandomGraphs.withoutLinks(30_000);
    for (int node = 0; node < 1000; node++) {
      int stride = node % 2 == 0 ? 300 : 500;
      lists[node] = IntStream.iterate(node, target -> target + stride).limit(51).toArray();
    }
    LinkReader reader = open(encode(lists, Effort.BEST));

    assertThat(reader.parameters()).containsEntry("models", 2L);
    assertThat(reader.bitsByComponent().get("gaps")).isLessThan(50_000 / 10);
  }

  @Test
  void aLookUpNeedsNoRecordButItsOwn() {
    int[][] lists = RandomGraphs.identicalLists(4, 1000, 3);
    lists[0] = IntStream.range(0, 1000).filter(node -> Integer.bitCount(node) % 2 == 0).toArray();
    byte[] section = encode(lists, Effort.FAST);
    int records = (int) (open(section).bitsByComponent().get("model") / Byte.SIZE);
    Arrays.fill(section, records, records + 16, (byte) -1);
    LinkReader reader = open(section);

    assertLists(reader, lists, IntStream.range(1, lists.length));
    assertThatThrownBy(() -> reader.cursor().read(0))
        .isInstanceOf(CorruptFileException.class)
        .hasMessageContaining("the record of node 0");
  }

  @Test
  void emptyListsCostNextToNothing() {
    assertThat(encode(RandomGraphs.withoutLinks(1_000_000), Effort.BEST).length).isLessThan(40);
  }
}
