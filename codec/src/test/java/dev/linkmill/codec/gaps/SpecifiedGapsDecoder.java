package dev.linkmill.codec.gaps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkmill.codec.SpecifiedBits;
import dev.linkmill.codec.StoredSections;
import dev.linkmill.codec.block.SpecifiedStream;
import dev.linkmill.codec.ids.IdReader;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A slow decoder that follows docs/formats/gaps.md. Of the product it uses only the ids section.
 */
final class SpecifiedGapsDecoder {
  @SuppressWarnings("ArrayRecordComponent") // Codes are never compared.
  private record Code(int[] literals, int[] frequencies) {}

  final int[][] lists;
  int literalsRead;

  private final SpecifiedBits bits;
  private int end;
  private long state;

  SpecifiedGapsDecoder(byte[] section) {
    bits = new SpecifiedBits(section);
    lists = new int[bits.varint()][0];
    bits.varint();
    int modelBytes = bits.varint();
    int recordBytes = bits.varint();
    int records = bits.position() / 8 + modelBytes;

    SpecifiedStream stream =
        new SpecifiedStream(Arrays.copyOfRange(section, records - modelBytes, records));
    Code[][] models = new Code[1 + stream.number(stream.contexts("N"), 255)][3];
    int[] choices = stream.distribution(models.length);
    for (Code[] model : models) {
      Arrays.setAll(model, field -> code(stream));
    }
    stream.finish();

    IdReader marks =
        new IdReader(
            StoredSections.of(Arrays.copyOfRange(section, records + recordBytes, section.length)));
    for (int node = 0; node < lists.length; node++) {
      bits.seek(8 * records + (int) marks.id(node) - node);
      end = 8 * records + (int) marks.id(node + 1) - (node + 1);
      if (bits.position() < end) {
        state = 1;
        refill();
        Code[] model = models[token(choices)];
        refill();
        lists[node] = list(node, model);
        assertThat(state == 2 && bits.position() == end).as("the end of node %d", node).isTrue();
      }
    }
  }

  private static Code code(SpecifiedStream stream) {
    int[] literals = new int[stream.number(stream.contexts("N"), 184)];
    for (int index = 0; index < literals.length; index++) {
      int before = index == 0 ? 0 : literals[index - 1];
      literals[index] = before + stream.number(stream.contexts("R"), Integer.MAX_VALUE - before);
    }
    return new Code(literals, stream.distribution(72 + literals.length));
  }

  private int[] list(int node, Code[] model) {
    int[] list = new int[1 + (int) number(model[0])];
    list[0] = node + SpecifiedBits.unfold(number(model[1]));
    for (int index = 1; index < list.length; index++) {
      list[index] = list[index - 1] + 1 + (int) number(model[2]);
    }
    return list;
  }

  private long number(Code code) {
    int token = token(code.frequencies);
    long number = token;
    if (token >= 72) {
      number = code.literals[token - 72];
      literalsRead++;
    } else if (token >= 16) {
      int rawBits = 3 + (token - 16) / 2;
      number = ((2L + token % 2) << rawBits) + state % (1L << rawBits);
      state >>= rawBits;
    }
    refill();
    return number;
  }

  private int token(int[] frequencies) {
    int token = 0;
    int start = 0;
    while (start + frequencies[token] <= state % 4096) {
      start += frequencies[token++];
    }
    state = frequencies[token] * (state >> 12) + state % 4096 - start;
    return token;
  }

  private void refill() {
    int count = Math.min(49 - BigInteger.valueOf(state).bitLength(), end - bits.position());
    state = (state << count) + bits.field(count);
  }
}
