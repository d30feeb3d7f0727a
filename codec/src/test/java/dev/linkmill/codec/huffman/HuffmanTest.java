package dev.linkmill.codec.huffman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.StoredSections;
import dev.linkmill.codec.bits.BitRange;
import dev.linkmill.codec.bits.BitReader;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.bits.HybridIntegers;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.CorruptFileException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HuffmanTest {
  private static final CodeFamily SMALL = CodeFamily.first(5, 1);
  private static final CodeFamily LARGE = SMALL.next(new HybridIntegers(4, 1, 1), 3);
  private static final List<CodeFamily> FAMILIES = List.of(SMALL, LARGE);

  /** The example of section 3.2.2 in RFC 1951. */
  @Test
  void givesCanonicalWords() {
    PrefixCode code = PrefixCode.ofLengths(new byte[] {3, 3, 3, 3, 3, 2, 4, 4});
    assertThat(IntStream.range(0, code.size()).mapToObj(index -> text(code, index)))
        .containsExactly("010", "011", "100", "101", "110", "00", "1110", "1111");
  }

  @Test
  void findsTheShortestCode() {
    int[] counts = {45, 13, 0, 12, 16, 9, 5};
    assertThat(PrefixCode.optimal(counts).payloadBits(counts)).isEqualTo(224);
  }

  @Test
  void limitsTheLengthOfWords() {
    PrefixCode code = PrefixCode.optimal(IntStream.range(0, 30).map(bit -> 1 << bit).toArray());
    assertThat(IntStream.range(0, 30).map(code::length).max()).hasValue(PrefixCode.MAX_LENGTH);
    assertThat(code.hasRoomForItsWords()).isTrue();
  }

  /** The sizes call for the default codes, a shared code, and own codes with long words. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 100, 100_000})
  void givesBackIntegersOfEveryWidth(int count) {
    SplittableRandom random = new SplittableRandom(count);
    int[] values = new int[count];
    SymbolBuffer symbols = new SymbolBuffer();
    for (int index = 0; index < count; index++) {
      int width = Integer.numberOfTrailingZeros(random.nextInt()) * 3 + index % 3;
      values[index] = random.nextInt() >>> Math.max(0, 31 - width);
      symbols.add(SMALL, 0, index % 5);
      symbols.add(LARGE, index % 3, values[index]);
    }
    SymbolHistogram histogram = new SymbolHistogram(FAMILIES);
    histogram.add(symbols);
    HuffmanEncoder encoder = new HuffmanEncoder(histogram);
    BitReader input =
        written(
            output -> {
              encoder.writeCodes(output);
              encoder.write(symbols, output);
            });
    HuffmanDecoder decoder = new HuffmanDecoder(FAMILIES, input);
    for (int index = 0; index < count; index++) {
      assertThat(decoder.read(input, SMALL, 0)).isEqualTo(index % 5);
      assertThat(decoder.read(input, LARGE, index % 3)).isEqualTo(values[index]);
    }
    assertThat(input.remaining()).isBetween(0L, 7L);
  }

  @ParameterizedTest
  @CsvSource({
    "6, 0, 3, has 6 words",
    "2, 4, 3, symbol 9 has no place",
    "1, 0, 15, a length of 15",
    "3, 0, 1, more words than its lengths allow"
  })
  void refusesAnImpossibleCode(int words, int skip, int length, String message) {
    BitReader input =
        written(
            output -> {
              output.writeExpGolomb(words, 0);
              for (int word = 0; word < words; word++) {
                output.writeExpGolomb(skip, 0);
                output.writeExpGolomb(word == 0 ? HybridIntegers.fold(length - 4) : 0, 1);
              }
            });
    assertThatThrownBy(() -> PrefixCode.read(input, SMALL))
        .isInstanceOf(CorruptFileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void reportsAWordThatTheCodeLeavesUnused() {
    BitReader input = written(output -> output.write(0b111_00, 5));
    HuffmanDecoder decoder = new HuffmanDecoder(FAMILIES, input);
    assertThatThrownBy(() -> decoder.read(input, SMALL, 0))
        .isInstanceOf(CorruptFileException.class)
        .hasMessageContaining("no word");
  }

  @Test
  void refusesDefaultLengthsThatNoCodeHas() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new CodeFamily(new HybridIntegers(2, 0, 0), 3, 1, 0, 1, symbol -> 1));
  }

  private static BitReader written(Consumer<BitWriter> content) {
    ByteWriter bytes = new ByteWriter();
    BitWriter output = new BitWriter(bytes);
    content.accept(output);
    output.flush();
    return new BitReader(new BitRange(StoredSections.of(bytes.toByteArray()), 0, bytes.size()));
  }

  private static String text(PrefixCode code, int index) {
    String marked = Integer.toBinaryString(1 << code.length(index) | code.words()[index]);
    return new StringBuilder(marked.substring(1)).reverse().toString();
  }
}
