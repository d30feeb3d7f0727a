package dev.linkmill.codec.names.primed;

import static dev.linkmill.codec.names.primed.Guesser.LONG_STREAK;
import static dev.linkmill.codec.names.primed.Symbols.CLASSES;
import static dev.linkmill.codec.names.primed.Symbols.END;
import static dev.linkmill.codec.names.primed.Symbols.LEVELS;
import static dev.linkmill.codec.names.primed.Symbols.NONE;
import static dev.linkmill.codec.names.primed.Symbols.classOf;
import static dev.linkmill.codec.names.primed.Symbols.flag;
import static dev.linkmill.codec.names.primed.Symbols.level;

/**
 * Codes a symbol. If a guess has a streak behind it, one decision, the verdict, says whether that
 * guess is right. Any other symbol is spelled by a {@link SymbolSpeller}.
 */
final class SymbolCoder {
  /** A guess with a shorter streak is wrong too often to be worth a verdict of its own. */
  private static final int TRUSTED_STREAK = 3;

  // How the two guesses compare.
  private static final int ALONE = 0;
  private static final int AGREED = 1;
  private static final int DISPUTED = 2;

  private static final int SUBJECT_BITS = 10;

  private final NameTail name;
  private final Guesser guesser;
  private final DecisionMixer mixer;
  private final SymbolSpeller speller;

  SymbolCoder(NameTail name, Guesser guesser, DecisionMixer mixer) {
    this.name = name;
    this.guesser = guesser;
    this.mixer = mixer;
    speller = new SymbolSpeller(name, guesser, mixer);
  }

  /** Writes and returns {@code symbol}, or ignores it and returns the symbol that was written. */
  int code(int symbol) {
    int blockGuess = possibleSymbol(guesser.blockToken());
    int primerGuess = possibleSymbol(guesser.primerToken());
    int blockStreak = blockGuess == NONE ? 0 : guesser.blockStreak;
    int primerStreak = primerGuess == NONE ? 0 : guesser.primerStreak;
    boolean inBlock = blockStreak >= primerStreak;
    int guess = inBlock ? blockGuess : primerGuess;
    int streak = Math.max(blockStreak, primerStreak);
    if (streak < TRUSTED_STREAK) {
      return speller.code(symbol, NONE, guess, streak);
    }
    int other = inBlock ? primerGuess : blockGuess;
    int agreement = other == NONE ? ALONE : other == guess ? AGREED : DISPUTED;
    if (codeVerdict(flag(symbol == guess), guess, agreement, blockStreak, primerStreak) == 1) {
      return guess;
    }
    return speller.code(
        symbol, guess, agreement == DISPUTED ? other : NONE, Math.min(blockStreak, primerStreak));
  }

  private int possibleSymbol(int token) {
    int floor = name.floor();
    boolean possible = floor == NONE ? token >= 0 : token >= floor && token < END;
    return possible ? Math.min(token, END) : NONE;
  }

  private int codeVerdict(int right, int guess, int agreement, int blockStreak, int primerStreak) {
    boolean inBlock = blockStreak >= primerStreak;
    int streak = Math.max(blockStreak, primerStreak);
    int opening = flag(name.floor() != NONE);
    int varies = flag(guesser.sourceWasMissed(inBlock));
    int classes = classOf(guess) * CLASSES + name.lastClasses(1);
    boolean contested = !inBlock && agreement == DISPUTED && blockStreak >= TRUSTED_STREAK;
    if (streak >= LONG_STREAK && opening == 0 && varies == 0 && !contested) {
      int context = (flag(inBlock) * CLASSES * CLASSES + classes) * 2;
      return mixer.codeSettled(right, context + flag(streak >= 2 * LONG_STREAK));
    }
    int subject = guess * 2 + opening;
    int standing = ((agreement * 2 + flag(inBlock)) * LEVELS + level(streak)) * 2 + varies;
    mixer.select(
        DecisionLayout.VERDICT_CONTEXTS,
        name.last(2) << SUBJECT_BITS | subject,
        name.last(Math.max(3, Math.min(6, name.wordLength() + 1))) << SUBJECT_BITS | subject,
        name.last(1) << SUBJECT_BITS | subject,
        (standing * CLASSES + classOf(guess)) * 2L + opening,
        name.last(3) << SUBJECT_BITS | subject);
    int set = flag(inBlock) * (LEVELS + 1) + (opening == 1 ? LEVELS : level(streak));
    int streaks = (level(blockStreak) * LEVELS + level(primerStreak)) * 3 + agreement;
    int history = (guesser.misses & 15) * CLASSES * CLASSES + classes;
    return mixer.code(
        right,
        DecisionLayout.VERDICT_SETS + set,
        0,
        DecisionLayout.STREAK_BIASES + (streaks * 2 + varies) * 2 + opening,
        DecisionLayout.HISTORY_BIASES
            + (history * 2 + flag(name.isAsLongAsPrevious())) * 2
            + flag(guess == END),
        DecisionLayout.GUESS_BIASES + subject);
  }
}
