package dev.linkmill.codec.names.phrase;

import static dev.linkmill.codec.names.phrase.PhraseVocabulary.FIRST_LEARNED;
import static dev.linkmill.codec.names.phrase.PhraseVocabulary.NONE;

import dev.linkmill.codec.bits.Bits;
import dev.linkmill.codec.graph.Effort;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * Learns the phrases of a section.
 *
 * <p>It spells a sample of the names with the phrases so far, and joins two neighbours into a new
 * phrase once they have met often enough, as in Gargiulo and Venturini, "OnPair: Short Strings
 * Compression for Fast Random Access". Many of those phrases are only steps towards longer ones, so
 * it then keeps those whose uses repay their place in the table.
 */
final class PhraseTrainer {
  /** A sample is made of runs of so many names, so that it shows what repeats within a site. */
  private static final int RUN_NAMES = 32;

  /** How often two phrases must meet before they are joined. */
  private static final int MEETINGS_TO_JOIN = 4;

  /** About what one use of a phrase saves, against spelling it with its two parts. */
  private static final int BITS_SAVED_BY_A_USE = 10;

  private static final int BYTES_PER_CANDIDATE = 32;
  private static final int SPARE_CANDIDATES = 1024;

  // An entry of the pair table is a part of the pair's hash, above a count.
  private static final int COUNT_MASK = 0xff;

  private static final int MAX_PAIR_SLOTS = 1 << 19;

  /**
   * How much work to do.
   *
   * @param sampleBytes the sample is all names, or a part with at least this many bytes of suffixes
   * @param recounts whether to count uses in a pass of its own, when all phrases are known
   */
  private record Plan(int sampleBytes, boolean recounts) {
    static Plan of(Effort effort) {
      return switch (effort) {
        case FAST -> new Plan(256 << 10, /* recounts= */ false);
        case BALANCED -> new Plan(1 << 20, /* recounts= */ false);
        case BEST -> new Plan(2 << 20, /* recounts= */ true);
      };
    }
  }

  private final NameSuffixes names;
  private final Plan plan;
  private final PhraseVocabulary candidates;

  /** One run in two to this power is in the sample. */
  private final int sampleShift;

  /** Lossy: a pair takes the slot of another that has been met only once. */
  private final int[] pairs;

  // By phrase.
  private final int[] uses;
  private final int[] firstParts;
  private final int[] secondParts;

  private PhraseTrainer(NameSuffixes names, Plan plan) {
    this.names = names;
    this.plan = plan;
    sampleShift = Math.max(0, Bits.width(names.totalBytes() / plan.sampleBytes()) - 1);
    int sampleBytes = names.totalBytes() >>> sampleShift;
    // Real names make a candidate for every 50 bytes or so, and the first few more often.
    int room =
        sampleBytes / BYTES_PER_CANDIDATE
            + Math.min(sampleBytes / MEETINGS_TO_JOIN, SPARE_CANDIDATES);
    int capacity = Math.min(PhraseVocabulary.MAX_PHRASES, FIRST_LEARNED + room);
    candidates = new PhraseVocabulary(capacity);
    pairs =
        new int
            [Math.min(
                MAX_PAIR_SLOTS,
                HashCommon.nextPowerOfTwo(sampleBytes / Integer.BYTES + SPARE_CANDIDATES))];
    uses = new int[capacity];
    firstParts = new int[capacity];
    secondParts = new int[capacity];
  }

  static PhraseVocabulary train(NameSuffixes names, Effort effort) {
    PhraseTrainer trainer = new PhraseTrainer(names, Plan.of(effort));
    trainer.spellSample(/* learns= */ true);
    if (trainer.plan.recounts()) {
      Arrays.fill(trainer.uses, 0);
      trainer.spellSample(/* learns= */ false);
    }
    return trainer.prune();
  }

  /** Takes the runs in bit-reversed order, so that any first part of them is spread evenly. */
  private void spellSample(boolean learns) {
    int runBits = Bits.width(names.count() / RUN_NAMES) + 1;
    for (int turn = 0; turn <= ((1 << runBits) - 1) >>> sampleShift; turn++) {
      long first = (long) (Integer.reverse(turn) >>> (Integer.SIZE - runBits)) * RUN_NAMES;
      for (long ordinal = first; ordinal < Math.min(first + RUN_NAMES, names.count()); ordinal++) {
        spell((int) ordinal, learns);
      }
    }
  }

  private void spell(int ordinal, boolean learns) {
    byte[] bytes = names.bytes();
    int end = names.start(ordinal + 1);
    int previous = NONE;
    for (int at = names.start(ordinal);
        previous == NONE || !PhraseVocabulary.endsName(previous); ) {
      int match = candidates.longest(bytes, at, end);
      int next = at + PhraseVocabulary.length(match);
      uses[PhraseVocabulary.number(match)]++;
      if (learns && previous != NONE && isDueForJoining(previous, match)) {
        match = join(at - PhraseVocabulary.length(previous), previous, match);
      }
      previous = match;
      at = next;
    }
  }

  /** Counts a meeting of two matches. */
  private boolean isDueForJoining(int first, int second) {
    if (PhraseVocabulary.length(first) + PhraseVocabulary.length(second)
            > PhraseLayout.MAX_PHRASE_BYTES
        || candidates.isFull()) {
      return false;
    }
    long hash = HashCommon.mix((long) first << Integer.SIZE | second);
    int slot = (int) hash & (pairs.length - 1);
    int fingerprint = (int) (hash >>> Integer.SIZE) & ~COUNT_MASK;
    int entry = pairs[slot];
    if ((entry & ~COUNT_MASK) != fingerprint) {
      pairs[slot] = (entry & COUNT_MASK) > 1 ? entry - 1 : fingerprint | 1;
      return false;
    }
    boolean due = (entry & COUNT_MASK) + 1 >= MEETINGS_TO_JOIN;
    pairs[slot] = due ? 0 : entry + 1;
    return due;
  }

  private int join(int start, int first, int second) {
    int joined = candidates.addJoined(names.bytes(), start, first, second);
    int phrase = PhraseVocabulary.number(joined);
    firstParts[phrase] = PhraseVocabulary.number(first);
    secondParts[phrase] = PhraseVocabulary.number(second);
    // The meetings so far would have been uses of the new phrase.
    uses[phrase] = MEETINGS_TO_JOIN;
    uses[firstParts[phrase]] -= MEETINGS_TO_JOIN;
    uses[secondParts[phrase]] -= MEETINGS_TO_JOIN;
    return joined;
  }

  /**
   * Goes from the newest phrase to the oldest, since one that is dropped leaves its uses to its
   * parts.
   */
  private PhraseVocabulary prune() {
    int kept = 0;
    for (int phrase = candidates.size() - 1; phrase >= FIRST_LEARNED; phrase--) {
      // Many phrases are common only in the sampled runs, so the names outside count for little.
      long savedBits = (long) uses[phrase] * BITS_SAVED_BY_A_USE * (sampleShift == 0 ? 1 : 2);
      if (savedBits > PhraseVocabulary.length(candidates.match(phrase)) * (long) Byte.SIZE) {
        kept++;
      } else {
        uses[firstParts[phrase]] += uses[phrase];
        uses[secondParts[phrase]] += uses[phrase];
        uses[phrase] = 0;
      }
    }
    PhraseVocabulary vocabulary = new PhraseVocabulary(FIRST_LEARNED + kept);
    for (int phrase = FIRST_LEARNED; phrase < candidates.size(); phrase++) {
      if (uses[phrase] > 0) {
        vocabulary.addCopy(candidates, phrase);
      }
    }
    return vocabulary;
  }
}
