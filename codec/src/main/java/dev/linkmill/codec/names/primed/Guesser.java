package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.Symbols.END;

import it.unimi.dsi.fastutil.chars.CharArrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes two guesses at the next token, by following an earlier stretch of the block and a stretch
 * of the primer. A token is a byte, or {@link Symbols#END} plus the number of bytes that the next
 * name drops. A streak is the number of tokens before a guess that are known to match its source.
 */
final class Guesser {
  /** With a streak this long in the block, the primer is not searched. */
  static final int LONG_STREAK = 12;

  /** Set in a stored token whose symbol the block's guess missed: names tend to vary there. */
  private static final int MISSED = 1 << 15;

  private static final int TOKEN_MASK = MISSED - 1;
  private static final int BLOCK_INDEX_BITS = 13;

  // A search looks for so many of the name's last bytes.
  private static final int BLOCK_ORDER = 4;
  private static final int PRIMER_ORDER = 5;

  private final Primer primer;
  private final @Nullable PrimerLesson lesson;
  private final MatchIndex matches = new MatchIndex(BLOCK_INDEX_BITS);

  /** The block's tokens. Position 0 holds an end, so that there is always a token to guess. */
  char[] text = CharArrays.EMPTY_ARRAY;

  int textEnd;
  int blockStreak;
  int primerStreak;

  /** Each bit says whether the block's guess missed a symbol. The latest is the lowest. */
  int misses;

  private int blockSource;
  private int primerSource;

  Guesser(Primer primer, @Nullable PrimerLesson lesson) {
    this.primer = primer;
    this.lesson = lesson;
  }

  void begin(int textLength) {
    text = CharArrays.grow(text, 1 + textLength, 0);
    text[0] = END;
    textEnd = 1;
    matches.clear();
    blockSource = 0;
    blockStreak = 0;
    primerSource = 0;
    primerStreak = 0;
    misses = 0;
  }

  /** Moves each guess to where the name's last bytes came before, if that match is longer. */
  void search(NameTail name) {
    searchBlock(name);
    if (primerStreak < PRIMER_ORDER && blockStreak < LONG_STREAK) {
      int key = primer.matches.key(name.last(PRIMER_ORDER));
      int position = primer.matches.get(key);
      if (position != 0) {
        primerSource = position;
        primerStreak = PRIMER_ORDER;
      } else if (lesson != null) {
        lesson.noteMatch(key, textEnd);
      }
    }
  }

  int blockToken() {
    return text[blockSource] & TOKEN_MASK;
  }

  /** Returns the primer's guess, or -1 if it has none. */
  int primerToken() {
    return primerSource == 0 ? -1 : primer.text[primerSource] & TOKEN_MASK;
  }

  /** Tells whether the token that a guess is taken from was itself missed. */
  boolean sourceWasMissed(boolean inBlock) {
    return (inBlock ? text[blockSource] : primer.text[primerSource]) >= MISSED;
  }

  void advance(int wholeToken) {
    int token = Math.min(wholeToken, TOKEN_MASK);
    int guess = blockToken();
    int missed = Symbols.flag(Math.min(guess, END) != Math.min(token, END));
    misses = misses << 1 | missed;
    text[textEnd++] = (char) (token | missed * MISSED);
    blockStreak = token == guess ? blockStreak + 1 : 0;
    blockSource++;
    if (primerSource != 0) {
      boolean goesOn = token == primerToken() && primerSource + 1 < primer.textEnd;
      primerStreak = goesOn ? primerStreak + 1 : 0;
      primerSource = goesOn ? primerSource + 1 : 0;
    }
  }

  private void searchBlock(NameTail name) {
    int key = matches.key(name.last(BLOCK_ORDER));
    int position = blockStreak < BLOCK_ORDER ? matches.get(key) : 0;
    if (position != 0) {
      blockSource = position;
      blockStreak = BLOCK_ORDER;
    }
    matches.put(key, textEnd);
  }
}
