package dev.linkmill.codec.names;

import static dev.linkmill.codec.names.TokenBlock.END;

/**
 * The model of the Smallest format, which turns a block's tokens into yes-or-no decisions and gives
 * each its contexts. Most tokens take only one decision, which says that {@link MatchModel} guessed
 * them. The same code encodes and decodes, as {@link LogisticMixer.Coder} explains.
 */
final class NameModel {
  // The first weight set of each kind of decision.
  private static final int GUESS_SETS = 0;
  private static final int OPENING_GUESS_SET = GUESS_SETS + MatchModel.LONGEST_STREAK + 1;
  private static final int END_SET = OPENING_GUESS_SET + 1;
  private static final int BYTE_SETS = END_SET + 1;
  private static final int DROP_SETS = BYTE_SETS + 8;
  private static final int SET_COUNT = DROP_SETS + 4;

  // The first context number of each kind of decision.
  private static final int GUESS = 1;
  private static final int SPELL = GUESS + 4;
  private static final int DROP = SPELL + 4;

  private static final int NIBBLE_BITS = 4;
  private static final int NO_FLOOR = -1;

  private final TokenBlock block;
  private final LogisticMixer mixer;
  private final MatchModel guesser;
  private final PartialName name;
  private int previousLength;

  /**
   * Each of the four bits says whether a guess was right. The lowest bit is for the latest guess.
   */
  private int history;

  /** The first byte after a shared prefix is at least this value, because names ascend. */
  private int floor = NO_FLOOR;

  NameModel(LogisticMixer.Coder coder, TokenBlock block) {
    this.block = block;
    mixer = new LogisticMixer(coder, SET_COUNT);
    guesser = new MatchModel(block.tokens);
    name = new PartialName(block.separator, block.size);
  }

  /** Encodes the block's tokens, or decodes them into the block, depending on the coder. */
  void code() {
    for (int position = 0; position < block.size; position++) {
      int guess = guesser.guess(position, name);
      int token = codeSymbol(Math.min(block.tokens[position], END), Math.min(guess, END));
      if (token < END) {
        name.append(token);
        floor = NO_FLOOR;
      } else if (position < block.size - 1) {
        int drop = codeDrop(block.tokens[position] - END, guess - END);
        token += drop;
        previousLength = name.length();
        name.drop(drop);
        floor = drop == 0 ? 0 : name.byteAt(name.length()) + 1;
      }
      block.tokens[position] = token;
      guesser.advance(token == guess);
    }
  }

  /** Codes a byte, or the end of the name. */
  private int codeSymbol(int symbol, int guess) {
    boolean opening = floor != NO_FLOOR;
    boolean possible = !opening || (guess >= floor && guess != END);
    int right = possible ? codeVerdict(flag(symbol == guess), guess, opening) : 0;
    history = (history << 1 | right) & 15;
    if (right == 1) {
      return guess;
    } else if (!opening && guess != END && codeEnd(flag(symbol == END), guess) == 1) {
      return END;
    }
    return codeByte(symbol, guess, opening);
  }

  private int codeVerdict(int right, int guess, boolean opening) {
    int streak = guesser.streak();
    int subject = guess * 2 + flag(opening);
    int above = name.length() < previousLength ? name.byteAt(name.length()) : END;
    return mixer.code(
        right,
        opening ? OPENING_GUESS_SET : GUESS_SETS + streak,
        0,
        context(GUESS, streak * 16 + history, flag(opening) * 2 + flag(above == guess)),
        context(GUESS + 1, streak * 2 + flag(name.length() == previousLength), subject),
        context(GUESS + 2, (int) name.tail(1), subject),
        context(GUESS + 3, name.word(), subject));
  }

  private int codeEnd(int ends, int guess) {
    return mixer.code(
        ends,
        END_SET,
        0,
        context(SPELL, flag(name.length() == previousLength), 0),
        context(SPELL + 1, (int) name.tail(1), 0),
        context(SPELL + 2, name.word(), 0),
        context(SPELL + 3, guess, 0));
  }

  /**
   * Codes a byte other than the guess from its top bit down, and skips each bit that the floor or
   * the wrong guess determines.
   */
  private int codeByte(int value, int guess, boolean opening) {
    int lastByte = (int) name.tail(1) * 2 + flag(opening);
    int word = name.word();
    int hint = (opening ? floor : guess) * 2 + flag(opening);
    int known = 0;
    for (int shift = Byte.SIZE - 1; shift >= 0; shift--) {
      boolean onFloor = opening && known == floor >> (shift + 1);
      boolean onGuess = known == guess >> (shift + 1);
      int bit;
      if (onFloor && ((floor >> shift) & 1) == 1) {
        bit = 1;
      } else if (onGuess && shift == 0) {
        bit = ~guess & 1;
      } else {
        int depth = (Byte.SIZE - 1 - shift) % NIBBLE_BITS;
        int nibble = shift < NIBBLE_BITS ? 1 + (known >> depth) : 0;
        int situation = opening ? 2 + flag(onFloor) : flag(onGuess);
        bit =
            mixer.code(
                (value >> shift) & 1,
                BYTE_SETS + situation * 2 + flag(shift < NIBBLE_BITS),
                (1 << depth) | (known & ~(-1 << depth)),
                context(SPELL, flag(opening), nibble),
                context(SPELL + 1, lastByte, nibble),
                context(SPELL + 2, word, nibble),
                context(SPELL + 3, hint, nibble));
      }
      known = known * 2 + bit;
    }
    return known;
  }

  /**
   * Codes how many bytes to drop. It walks back from the end of the name, and codes at each byte
   * whether the next name branches there.
   */
  private int codeDrop(int drop, int guessedDrop) {
    for (int dropped = 0; dropped < name.length(); dropped++) {
      int kept = name.length() - dropped;
      int lost = dropped == 0 ? END : name.byteAt(kept);
      int fork = flag(name.forksAt(kept));
      int toGuess = guessedDrop < 0 ? 3 : Integer.signum(dropped - guessedDrop) + 1;
      int stop =
          mixer.code(
              flag(dropped == drop),
              DROP_SETS + flag(dropped == guessedDrop) * 2 + fork,
              0,
              context(DROP, lost * 4 + toGuess, fork),
              context(DROP + 1, guesser.streak() * 4 + toGuess, fork),
              context(DROP + 2, lost * 256 + name.byteAt(kept - 1), fork),
              context(DROP + 3, kept, fork));
      if (stop == 1) {
        return dropped;
      }
    }
    return name.length();
  }

  /** Packs a context's number, below 16, with its two values, the second below 1,024. */
  private static int context(int number, int first, int second) {
    return (first * 1024 + second) * 16 + number;
  }

  private static int flag(boolean condition) {
    return condition ? 1 : 0;
  }
}
