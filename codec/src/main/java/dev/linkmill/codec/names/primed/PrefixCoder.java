package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.Symbols.CLASSES;
import static dev.linkmill.codec.names.primed.Symbols.END;
import static dev.linkmill.codec.names.primed.Symbols.LEVELS;
import static dev.linkmill.codec.names.primed.Symbols.classOf;
import static dev.linkmill.codec.names.primed.Symbols.flag;
import static dev.linkmill.codec.names.primed.Symbols.level;

import dev.linkmill.codec.bits.Bits;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Codes how long a prefix the next name shares with the one just completed. Sorted names mostly
 * part at a fork, which is a length at which earlier names parted, or soon after one. The coder
 * therefore asks about the forks from the last one back, and not about every byte.
 */
final class PrefixCoder {
  // The questions: does the prefix cover the whole name, end after a fork, end at a fork, end at
  // the next byte of a walk, or end where the guess says?
  private static final int WHOLE = 0;
  private static final int AFTER_FORK = 1;
  private static final int AT_FORK = 2;
  private static final int AT_BYTE = 3;
  private static final int AT_GUESS = 4;
  static final int QUESTIONS = 5;

  // Where the guess lies, beside the lengths that a question is about.
  private static final int NO_GUESS = 0;
  private static final int PASSED = 1;
  private static final int HERE = 2;
  private static final int AHEAD = 3;

  /** A guess with a streak this long gets a question of its own before the walk. */
  private static final int TRUSTED_STREAK = 4;

  /** A walk ends after this many bytes, which bounds the work that a name can cause. */
  private static final int LONGEST_WALK = 128;

  private final NameTail name;
  private final Guesser guesser;
  private final DecisionMixer mixer;

  /** The forks along the current name, ascending. */
  private final IntArrayList forks = new IntArrayList();

  private int guess;
  private int streak;

  PrefixCoder(NameTail name, Guesser guesser, DecisionMixer mixer) {
    this.name = name;
    this.guesser = guesser;
    this.mixer = mixer;
  }

  void begin() {
    forks.clear();
  }

  /**
   * Writes and returns {@code shared}, or ignores it and returns the length that was written. Even
   * from a damaged stream, that lies between 0 and the length of the name.
   */
  int code(int shared) {
    int blockToken = guesser.blockToken();
    int primerToken = guesser.primerToken();
    boolean inBlock =
        blockToken >= END && (primerToken < END || guesser.blockStreak >= guesser.primerStreak);
    int token = inBlock ? blockToken : primerToken;
    guess = token < END ? -1 : name.length() - (token - END);
    streak = inBlock ? guesser.blockStreak : guesser.primerStreak;
    int coded = codeByForks(shared);
    while (!forks.isEmpty() && forks.topInt() >= coded) {
      forks.popInt();
    }
    forks.add(coded);
    return coded;
  }

  private int codeByForks(int shared) {
    int end = name.length();
    if (end == 0 || ask(shared == end, WHOLE, end, flag(guess == end), 0, 0)) {
      return end;
    }
    for (int index = forks.size() - 1, step = 0; ; index--, step++) {
      int fork = index < 0 ? -1 : forks.getInt(index);
      int start = fork + 1;
      if (start < end
          && (index < 0
              || ask(
                  shared > fork, AFTER_FORK, start, lookingBack(start, end), step, end - fork))) {
        return codeBetween(shared, start, end);
      }
      int room = index > 0 ? fork - forks.getInt(index - 1) : 0;
      if (fork <= 0 || ask(shared == fork, AT_FORK, fork, lookingBack(fork, start), step, room)) {
        return Math.max(0, fork);
      }
      end = fork;
    }
  }

  /** Codes a length from {@code start} up to {@code end} by walking forward. */
  private int codeBetween(int shared, int start, int end) {
    boolean guessFirst = guess > start && guess < end && streak >= TRUSTED_STREAK;
    if (guessFirst && ask(shared == guess, AT_GUESS, guess, NO_GUESS, 0, guess - start)) {
      return guess;
    }
    for (int length = start; length < end - 1; length++) {
      if (length - start == LONGEST_WALK) {
        int most = end - 1 - length;
        return length + Math.min(most, mixer.codeRaw(shared - length, Bits.width(most)));
      }
      int toGuess = guess < 0 ? NO_GUESS : HERE + Integer.signum(guess - length);
      if (!(guessFirst && length == guess)
          && ask(shared == length, AT_BYTE, length, toGuess, length - start, end - length)) {
        return length;
      }
    }
    return end - 1;
  }

  private int lookingBack(int start, int end) {
    return guess < 0 ? NO_GUESS : guess >= end ? PASSED : guess >= start ? HERE : AHEAD;
  }

  /**
   * Codes the answer to a question about a prefix of {@code length} bytes.
   *
   * @param step how many forks or bytes have been ruled out
   * @param room the size of the stretch that the question concerns
   */
  private boolean ask(boolean yes, int question, int length, int toGuess, int step, int room) {
    int lost = name.symbolAt(length);
    int last = name.symbolAt(length - 1);
    int subject = question * 4 + toGuess;
    long pair = ((long) lost << Byte.SIZE | last) * QUESTIONS + question;
    mixer.select(
        DecisionLayout.PREFIX_CONTEXTS,
        (long) lost * QUESTIONS * 4 + subject,
        pair,
        pair << Byte.SIZE | name.symbolAt(length - 2),
        (long) subject * LEVELS + level(question == AT_BYTE ? step : streak),
        (long) length * QUESTIONS + question);
    int place = (question * LEVELS + level(room)) * LEVELS + level(step);
    return mixer.code(
            flag(yes),
            DecisionLayout.PREFIX_SETS + subject,
            0,
            DecisionLayout.QUESTION_BIASES
                + (subject * LEVELS + level(streak)) * LEVELS
                + level(step),
            DecisionLayout.PLACE_BIASES
                + (place * CLASSES + classOf(lost)) * CLASSES
                + classOf(last),
            DecisionLayout.BYTE_BIASES + question * (END + 1) + lost)
        == 1;
  }
}
