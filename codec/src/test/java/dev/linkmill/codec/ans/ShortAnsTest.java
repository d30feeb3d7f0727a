package dev.linkmill.codec.ans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.StoredSections;
import dev.linkmill.codec.bits.BitWriter;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.table.SectionBits;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShortAnsTest {
  private static final AnsDistribution SKEWED =
      AnsDistribution.of(new int[] {100_000, 0, 900, 30, 1});
  private static final AnsDistribution[] DISTRIBUTIONS = {
    SKEWED, AnsDistribution.CERTAIN, AnsDistribution.of(new int[] {1, 1, 1, 1})
  };

  private record Symbol(AnsDistribution distribution, int token, int raw, int rawBitCount) {}

  @Test
  void streamsOfAnyLengthLieSideBySideAndCostLittleMoreThanTheirSymbols() {
    SplittableRandom random = new SplittableRandom(1);
    ByteWriter output = new ByteWriter();
    BitWriter bits = new BitWriter(output);
    ShortAnsEncoder encoder = new ShortAnsEncoder();
    List<List<Symbol>> streams = new ArrayList<>();
    long[] starts = new long[1001];
    for (int stream = 0; stream < 1000; stream++) {
      List<Symbol> symbols = Stream.generate(() -> symbol(random)).limit(stream % 40).toList();
      double price = 0;
      for (int index = symbols.size() - 1; index >= 0; index--) {
        Symbol symbol = symbols.get(index);
        encoder.prepend(symbol.distribution, symbol.token, symbol.raw, symbol.rawBitCount);
        price += symbol.rawBitCount + bitsOf(symbol);
      }
      long length = encoder.finish(bits);
      assertThat(length).isBetween(1L, (long) price + AnsDistribution.PRECISION + 2);
      starts[stream + 1] = starts[stream] + length;
      streams.add(symbols);
    }
    bits.flush();

    ShortAnsDecoder decoder =
        new ShortAnsDecoder(new SectionBits(StoredSections.of(output.toByteArray())));
    for (int stream = streams.size() - 1; stream >= 0; stream--) {
      decoder.seek(starts[stream], starts[stream + 1]);
      assertThat(decoder.bitsLeft()).isEqualTo(starts[stream + 1] - starts[stream]);
      for (Symbol symbol : streams.get(stream)) {
        assertThat(decoder.readToken(symbol.distribution)).isEqualTo(symbol.token);
        assertThat(decoder.readRaw(symbol.rawBitCount)).isEqualTo(symbol.raw);
      }
      assertThat(decoder.isFinished()).isTrue();
    }
  }

  private static double bitsOf(Symbol symbol) {
    double share = (double) symbol.distribution.frequency(symbol.token) / AnsDistribution.TOTAL;
    return -Math.log(share) / Math.log(2);
  }

  private static Symbol symbol(SplittableRandom random) {
    AnsDistribution distribution = DISTRIBUTIONS[random.nextInt(DISTRIBUTIONS.length)];
    int slot =
        random.nextInt(10) == 0 ? AnsDistribution.TOTAL - 1 : random.nextInt(AnsDistribution.TOTAL);
    int rawBitCount = random.nextBoolean() ? 0 : random.nextInt(32);
    int raw = (int) random.nextLong(1L << rawBitCount);
    return new Symbol(distribution, distribution.owner(slot), raw, rawBitCount);
  }
}
