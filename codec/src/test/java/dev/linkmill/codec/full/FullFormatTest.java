package dev.linkmill.codec.full;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.LinkFormat;
import dev.linkmill.codec.block.BlockFormatSuite;
import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.block.SpecifiedStream;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.reference.ReferenceShortlist;
import dev.linkmill.testkit.RandomGraphs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FullFormatTest extends BlockFormatSuite {
  @Override
  protected LinkFormat format() {
    return LinkFormat.FULL;
  }

  /** The lists of figure 7.1 in Versari's thesis, which are the specification's example too. */
  @Test
  void writesTheWorkedExampleAsTheSpecificationShows() {
    int[][] lists = RandomGraphs.withoutLinks(14);
    lists[6] = new int[] {1, 2, 4, 5, 7, 10, 11, 12};
    lists[7] = new int[] {1, 2, 3, 4, 8, 9, 10, 11, 12, 13};
    FullRecordWriter records = new FullRecordWriter(Adjacency.of(lists));
    records.begin(new NodeBlock(6, 8, 18));
    records.write(6, ReferenceShortlist.NONE, (context, value) -> {});
    List<Integer> numbers = new ArrayList<>();
    records.write(7, 6, (context, value) -> numbers.add(value));
    assertThat(numbers).containsExactly(FullContexts.PREVIOUS, 2, 3, 1, 2, 5, 0, 2, 2);
  }

  @Test
  void numbersRanksOutwardsFromTheOrigin() {
    assertThat(IntStream.range(0, 7).map(number -> OutwardRanks.unfold(number, 2, 7)))
        .containsExactly(2, 1, 3, 0, 4, 5, 6);
    assertThat(IntStream.range(0, 7).map(number -> OutwardRanks.unfold(number, 5, 7)))
        .containsExactly(5, 4, 6, 3, 2, 1, 0);
    for (int origin = 0; origin <= 9; origin++) {
      for (int rank = 0; rank < 9; rank++) {
        assertThat(OutwardRanks.unfold(OutwardRanks.fold(rank, origin, 9), origin, 9))
            .isEqualTo(rank);
      }
    }
  }

  @Override
  protected int[][] decodeAsSpecified(byte[] section) {
    SpecifiedFullDecoder decoder = new SpecifiedFullDecoder();
    SpecifiedStream.visit(section, decoder);
    return decoder.lists;
  }
}
