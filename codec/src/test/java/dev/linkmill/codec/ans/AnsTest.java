package dev.linkmill.codec.ans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.CorruptFileException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnsTest {
  /** C(s, x) = M floor(x / F) + B + x mod F, from section 2.4.3 of Versari's thesis. */
  @Test
  void pushesASymbolAsTheThesisDefines() {
    assertThat(AnsEncoder.push(100, 5, 3, 3)).isEqualTo(8 * 33 + 5 + 1);
  }

  @Test
  void givesBackBitsAndRawNumbersAtAnyOdds() {
    byte[] stream =
        encode(
            output -> {
              SplittableRandom random = new SplittableRandom(1);
              for (int width = 0; width < 3300; width++) {
                output.writeBit(random.nextBoolean(), frequency(random));
                output.writeRaw(random.nextInt(), width % 33);
              }
            });
    AnsDecoder input = decoder(stream);
    SplittableRandom random = new SplittableRandom(1);
    for (int width = 0; width < 3300; width++) {
      boolean bit = random.nextBoolean();
      assertThat(input.readBit(frequency(random))).isEqualTo(bit);
      assertThat(input.readRaw(width % 33))
          .isEqualTo((int) (random.nextInt() & ((1L << (width % 33)) - 1)));
    }
    input.finish();
  }

  @Test
  void aDistributionCodesAtItsEntropyAndSurvivesBeingStored() {
    int[] counts = {4000, 2000, 0, 1000, 1000};
    AnsDistribution written = AnsDistribution.of(counts);
    int[] tokens =
        IntStream.range(0, 8000).map(index -> "01030104".charAt(index % 8) - '0').toArray();
    byte[] stream =
        encode(
            output -> {
              written.code(
                  new BitCoder.Writer(output),
                  BitProbabilities.even(AnsDistribution.contextCount()),
                  5);
              Arrays.stream(tokens).forEach(token -> written.write(token, output));
            });
    int idealBytes = (4000 + 2 * 2000 + 3 * 2000) / 8;
    assertThat(stream.length).isBetween(idealBytes, idealBytes + 16);
    AnsDecoder input = decoder(stream);
    AnsDistribution read =
        AnsDistribution.CERTAIN.code(
            new BitCoder.Reader(input), BitProbabilities.even(AnsDistribution.contextCount()), 5);
    assertThat(IntStream.range(0, 8000).map(index -> read.read(input)).toArray()).isEqualTo(tokens);
  }

  @Test
  void theRarestTokensKeepASlot() {
    int[] counts = new int[200];
    Arrays.fill(counts, 1);
    counts[7] = Integer.MAX_VALUE;
    AnsDistribution distribution = AnsDistribution.of(counts);
    AnsDecoder input =
        decoder(
            encode(
                output ->
                    IntStream.range(0, 200).forEach(token -> distribution.write(token, output))));
    IntStream.range(0, 200).forEach(token -> assertThat(distribution.read(input)).isEqualTo(token));
  }

  @Test
  void givesBackEveryNumberUpToItsMaximum() {
    byte[] stream = encode(output -> codeNumbers(new BitCoder.Writer(output), true));
    AnsDecoder input = decoder(stream);
    codeNumbers(new BitCoder.Reader(input), false);
    input.finish();
  }

  @Test
  void noiseDecodesToNumbersWithinTheirMaximum() {
    byte[] noise = new byte[20_000];
    new SplittableRandom(2).nextBytes(noise);
    noise[0] = 0;
    BitCoder reader = new BitCoder.Reader(decoder(noise));
    for (int maximum = 0; maximum < 3000; maximum++) {
      int[] longNumbers = new int[BitCoder.NUMBER_CONTEXTS];
      Arrays.fill(longNumbers, BitProbabilities.of(60_000));
      assertThat(reader.number(longNumbers, 0, 0, maximum)).isBetween(0, maximum);
    }
  }

  @Test
  void aTrialWritesNothingAndTeachesNothing() {
    int[] chances = BitProbabilities.even(1);
    byte[] stream =
        encode(
            output -> {
              BitCoder.Writer writer = new BitCoder.Writer(output);
              writer.beginTrial();
              writer.bit(chances, 0, true);
              writer.raw(5, 3);
              assertThat(writer.price()).isEqualTo(4 * BitProbabilities.PRICE_OF_BIT);
              writer.endTrial();
            });
    assertThat(stream).containsExactly(0);
    assertThat(chances).containsExactly(BitProbabilities.EVEN);
  }

  @Test
  void aContextNeverBecomesCertain() {
    int ones = BitProbabilities.EVEN;
    int zeros = BitProbabilities.EVEN;
    for (int step = 0; step < 10_000; step++) {
      ones = BitProbabilities.afterOne(ones);
      zeros = BitProbabilities.afterZero(zeros);
    }
    assertThat(BitProbabilities.oneFrequency(zeros)).isBetween(1, 100);
    assertThat(AnsEncoder.TOTAL - BitProbabilities.oneFrequency(ones)).isBetween(1, 100);
  }

  @Test
  void reportsAStreamThatEndsEarlyOrLate() {
    byte[] stream = encode(output -> output.writeRaw(77, 8));
    assertThatThrownBy(() -> decoder(stream).finish()).isInstanceOf(CorruptFileException.class);
    assertThatThrownBy(() -> decoder(stream).readRaw(9)).isInstanceOf(CorruptFileException.class);
  }

  private static void codeNumbers(BitCoder coder, boolean writing) {
    int[] chances = BitProbabilities.even(BitCoder.NUMBER_CONTEXTS);
    for (int small = 0; small < 70; small++) {
      for (int value = 0; value <= small; value++) {
        assertThat(coder.number(chances, 0, writing ? value : 0, small)).isEqualTo(value);
        int large = Integer.MAX_VALUE - small;
        assertThat(coder.number(chances, 0, writing ? large : 0, large + value)).isEqualTo(large);
      }
    }
  }

  private static int frequency(SplittableRandom random) {
    int[] extremes = {1, AnsEncoder.TOTAL - 1, random.nextInt(1, AnsEncoder.TOTAL)};
    return extremes[random.nextInt(extremes.length)];
  }

  private static byte[] encode(Consumer<AnsEncoder> symbols) {
    AnsEncoder encoder = new AnsEncoder();
    symbols.accept(encoder);
    ByteWriter output = new ByteWriter();
    encoder.finish(output);
    return output.toByteArray();
  }

  private static AnsDecoder decoder(byte[] stream) {
    return new AnsDecoder(new ByteReader("stream", stream));
  }
}
