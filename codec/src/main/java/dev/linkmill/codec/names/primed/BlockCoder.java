package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.Symbols.END;

import dev.linkmill.codec.io.ByteReader;
import org.jspecify.annotations.Nullable;

/** Encodes or decodes blocks of names, one at a time, from a {@link Primer}. For one thread. */
public final class BlockCoder {
  private final @Nullable PrimerLesson lesson;
  private final NameTail name = new NameTail();
  private final Guesser guesser;
  private final DecisionMixer mixer;
  private final SymbolCoder symbols;
  private final PrefixCoder prefixes;

  private BlockCoder(Primer primer, @Nullable PrimerLesson lesson) {
    this.lesson = lesson;
    guesser = new Guesser(primer, lesson);
    mixer = new DecisionMixer(primer, lesson);
    symbols = new SymbolCoder(name, guesser, mixer);
    prefixes = new PrefixCoder(name, guesser, mixer);
  }

  /** Makes the coder of the primer's own blocks. The primer learns from each that it finishes. */
  public static BlockCoder teaching(Primer primer) {
    return new BlockCoder(primer, new PrimerLesson(primer));
  }

  /** Makes a coder that only reads the primer. */
  public static BlockCoder using(Primer primer) {
    return new BlockCoder(primer, null);
  }

  /**
   * Returns the payload of a block.
   *
   * @param offsets where each name starts in {@code bytes}, by ordinal
   * @param shared the length of the prefix that each name shares with the one before it
   */
  public byte[] encode(BlockShape shape, byte[] bytes, int[] offsets, int[] shared) {
    RangeCoder.Encoder output = new RangeCoder.Encoder();
    begin(shape, output);
    for (int ordinal = shape.firstOrdinal(); ordinal < shape.endOrdinal(); ordinal++) {
      for (int at = offsets[ordinal] + name.length(); at < offsets[ordinal + 1]; at++) {
        append(codeSymbol(Byte.toUnsignedInt(bytes[at])));
      }
      codeSymbol(END);
      if (ordinal + 1 < shape.endOrdinal()) {
        codePrefix(shared[ordinal + 1]);
      }
    }
    endBlock();
    return output.finish();
  }

  /** Starts to decode a block. The result is of use until this coder starts another block. */
  public Decoding decode(BlockShape shape, ByteReader payload) {
    return new Decoding(shape, payload);
  }

  private void begin(BlockShape shape, RangeCoder coder) {
    name.begin(shape.textLength());
    guesser.begin(shape.textLength());
    mixer.begin(coder);
    prefixes.begin();
    for (byte known : shape.separator()) {
      guesser.search(name);
      append(Byte.toUnsignedInt(known));
    }
  }

  private int codeSymbol(int symbol) {
    guesser.search(name);
    return symbols.code(symbol);
  }

  private void append(int value) {
    name.append(value);
    guesser.advance(value);
  }

  private int codePrefix(int shared) {
    int coded = prefixes.code(shared);
    guesser.advance(END + name.length() - coded);
    name.keep(coded);
    return coded;
  }

  private void endBlock() {
    guesser.advance(END);
    if (lesson != null) {
      lesson.endBlock(guesser.text, guesser.textEnd, mixer.weights);
    }
  }

  /** A block that is decoded only as far as it is needed. It cannot go on after an exception. */
  public final class Decoding {
    private final RangeCoder.Decoder input;
    private final DecodedNames names;
    private int size;

    private Decoding(BlockShape shape, ByteReader payload) {
      input = new RangeCoder.Decoder(payload);
      names = new DecodedNames(shape);
      size = shape.separator().length;
      begin(shape, input);
    }

    public DecodedNames names() {
      return names;
    }

    /** Makes sure that {@link #names} holds an ordinal of this block. */
    public void decodeThrough(int ordinal) {
      for (int index = names.count; index <= ordinal - names.firstOrdinal(); index++) {
        decodeName(index);
        names.count = index + 1;
      }
    }

    private void decodeName(int index) {
      if (index > 0) {
        names.shared[index] = codePrefix(0);
      }
      for (int symbol = codeSymbol(END); symbol != END; symbol = codeSymbol(END)) {
        if (size == names.suffixes.length) {
          throw input.corrupt("a block's names are longer than its " + size + " bytes");
        }
        names.suffixes[size++] = (byte) symbol;
        append(symbol);
      }
      names.suffixStarts[index + 1] = size;
      if (index + 1 == names.shared.length) {
        if (size < names.suffixes.length) {
          throw input.corrupt("a block's names have " + size + " bytes, which is too few");
        }
        input.finish();
        endBlock();
      }
    }
  }
}
