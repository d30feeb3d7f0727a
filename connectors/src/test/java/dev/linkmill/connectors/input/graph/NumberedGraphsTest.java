package dev.linkmill.connectors.input.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.connectors.RecordingSink;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberedGraphsTest {
  private static final String BANNER = "%%MatrixMarket matrix coordinate ";

  @ParameterizedTest
  @CsvSource({
    BANNER + "pattern general/% note//3 3 2/1 1/3 2, add 1 1/add 3 2",
    BANNER + "real symmetric/3 3 2/1 1 0.5/3 2 -1e3, add 1 1/add 3 2/add 2 3",
    BANNER + "integer Skew-Symmetric/3 3 1/ 3\t2 7, add 3 2/add 2 3",
    BANNER + "complex hermitian/3 3 1/3 2 1 1, add 3 2/add 2 3",
    "c a note/c/p sp 3 2/a 1 2 9/c more/a 3 1 9, add 1 2/add 3 1",
    "p max 3 1/n 1 s/a 1 2 9, add 1 2",
    "p edge 3 2/e 1 2, add 1 2/add 2 1",
    "p tw 3 1/1 2, add 1 2/add 2 1"
  })
  void entriesBecomeLinksWithTheirIdsAsWritten(String lines, String events) {
    RecordingSink recorded = RecordingSink.read(lines.replace('/', '\n'));
    assertThat(recorded.events).containsExactly(events.split("/", -1));
    assertThat(recorded.rejects).isEmpty();
    assertThat(recorded.cut).isNull();
  }

  @ParameterizedTest
  @CsvSource({BANNER + "pattern general/30 30 3/1 2/2 1", "p sp 30 3/a 1 2 5/a 2 1"})
  void fileWithFewerEntriesThanItDeclaresIsCutShortAndItsUnendedLineIsNotTrusted(String lines) {
    RecordingSink recorded = RecordingSink.read(lines.replace('/', '\n'));
    assertThat(recorded.events).containsExactly("add 1 2");
    assertThat(recorded.cut).contains("declares 3 entries");
  }

  @Test
  void badEntryCostsOnlyItself() {
    RecordingSink recorded = RecordingSink.read(BANNER + "pattern general\n3 3 3\n1 4\n1 x\n2 3\n");
    assertThat(recorded.events).containsExactly("add 2 3");
    assertThat(recorded.rejects)
        .hasSize(2)
        .first()
        .asString()
        .contains("line 3", "above the declared size");
  }

  @Test
  void matrixThatIsDenseOrHasNoSizeIsRefused() {
    assertThatThrownBy(
            () -> RecordingSink.read("%%MatrixMarket matrix array real general\n2 2\n1\n"))
        .hasMessageContaining("dense");
    assertThatThrownBy(() -> RecordingSink.read(BANNER + "pattern general\n1 2\n"))
        .hasMessageContaining("line 2");
  }

  @Test
  void dimacsIsRecognisedAfterALongComment() {
    assertThat(RecordingSink.read("c note\n".repeat(2000) + "p sp 2 1\na 1 2 3\n").events)
        .containsExactly("add 1 2");
  }

  @Test
  void verticesOfAHostGraphAreNoLinks() {
    RecordingSink recorded =
        RecordingSink.read(
            IntStream.range(0, 200)
                .mapToObj(id -> id + "\ttest.site" + id + "\n")
                .collect(Collectors.joining()));
    assertThat(recorded.events).isEmpty();
    assertThat(recorded.skipped).isEqualTo(200);
    assertThat(RecordingSink.read("0\ttest.a\n1\ttest.b\n").events).hasSize(2);
  }
}
