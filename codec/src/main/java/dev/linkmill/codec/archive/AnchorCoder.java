package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.atMost;
import static dev.linkmill.codec.archive.ContextFields.bit;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/**
 * Codes a flag for each link of the reference and for each guess, in ascending order. The flag says
 * whether the list holds that target. The guesses are the nodes that link to the list's node, since
 * links often go both ways, and the node itself.
 */
final class AnchorCoder {
  static final ContextFeatures KEEP_INPUTS =
      ContextFeatures.of(KeepProperty.COUNT, 4, 2, 2, 1, 1, 2, 2, 2);
  static final ContextFeatures GUESS_INPUTS =
      ContextFeatures.of(GuessProperty.COUNT, 2, 2, 2, 2, 2, 2, 2, 2);

  private static final int MAX_BACKLINKS = 64;
  private static final int LATEST_FLAG = 8;

  private final BlockHistory history;
  private final PartialList partial;
  private final ListToEncode toEncode;
  private final SymbolChannel keepFlags;
  private final SymbolChannel guessFlags;

  /** The guesses in ascending order, followed by {@link ListToEncode#NONE}. */
  private final int[] guesses = new int[MAX_BACKLINKS + 2];

  // The last four keep flags and the last four guess flags, with the latest in the highest bit.
  private int keepHistory;
  private int guessHistory;

  /** Bit n is the last flag of a link of age n. */
  private int flagsByAge;

  private int refused;

  /** The fields of a key that tell how long the reference is, and how much of it was new. */
  private int referenceFields;

  /**
   * From this node up to the list's own node, every node with a noted link to the list's node is
   * among the guesses.
   */
  private int firstKnown;

  AnchorCoder(
      BlockHistory history, PartialList partial, ListToEncode toEncode, SymbolChannels channels) {
    this.history = history;
    this.partial = partial;
    this.toEncode = toEncode;
    keepFlags = channels.of(SymbolKind.KEEP);
    guessFlags = channels.of(SymbolKind.GUESS);
  }

  void code() {
    int guessCount = begin();
    int start = partial.reference < 0 ? 0 : history.lists.start(partial.reference);
    int end = partial.reference < 0 ? 0 : history.lists.end(partial.reference);
    long[] anchors = partial.reserve(end - start + guessCount);
    int[] links = history.lists.targets();
    byte[] linkHistory = history.linkHistory;
    int safeAge = CopyShareCoder.safeAge(partial.relation);
    int count = 0;
    int guess = 0;
    int nextGuess = guesses[0];
    long anchor = PartialList.anchor(-1, PartialList.REFUSED, 0);
    for (int link = start; ; link++) {
      int target = link < end ? links[link] : ListToEncode.NONE;
      for (; nextGuess < target; nextGuess = guesses[++guess]) {
        anchor = codeGuess(nextGuess, anchor, target, guessCount - guess);
        anchors[count++] = anchor;
      }
      if (link == end) {
        break;
      }
      boolean linksBack = nextGuess == target;
      if (linksBack) {
        nextGuess = guesses[++guess];
      }
      int fate =
          LinkHistory.age(linkHistory[link]) >= safeAge
              ? PartialList.KEPT
              : codeKeep(link, anchor, linksBack, end - link);
      anchor = PartialList.anchor(target, fate, LinkHistory.copied(linkHistory[link]));
      anchors[count++] = anchor;
    }
    partial.anchorCount = count;
    partial.kept = end - start - partial.dropped;
  }

  /** Resets the state for a new list, gathers its guesses, and returns their number. */
  private int begin() {
    toEncode.rewind();
    keepHistory = 2 * LATEST_FLAG - 1;
    guessHistory = 0;
    flagsByAge = -1;
    refused = 0;
    int fresh =
        Math.max(0, history.guessed(partial.reference) + history.residuals(partial.reference));
    referenceFields = size(history.degree(partial.reference) + 1, 7) >> 1 | size(fresh, 3) << 2;
    int count = history.backlinks.gather(partial.node, guesses, MAX_BACKLINKS);
    firstKnown = count == MAX_BACKLINKS ? guesses[0] : history.firstNode;
    guesses[count++] = partial.node;
    guesses[count] = ListToEncode.NONE;
    return count;
  }

  private int codeKeep(int link, long before, boolean linksBack, int left) {
    int target = history.lists.targets()[link];
    int age = LinkHistory.age(history.linkHistory[link]);
    int back =
        linksBack
            ? 2 + bit(target == partial.node)
            : bit(target < firstKnown || target > partial.node);
    int key =
        age
            | PartialList.fate(before) << KeepShift.PREVIOUS_FATE
            | back << KeepShift.LINKS_BACK
            | bit(target - 1 == PartialList.target(before)) << KeepShift.ADJACENT
            | ((flagsByAge >> age) & 1) << KeepShift.LAST_FLAG_OF_AGE
            | (size(Math.abs(target - partial.node), 6) >> 1) << KeepShift.DISTANCE_FROM_NODE
            | referenceFields << KeepShift.REFERENCE_FIELDS;
    if (keepFlags.needsProperties(key)) {
      TargetHistory targets = history.targets;
      int reference = partial.reference;
      int entry = targets.find(target);
      int[] properties = keepFlags.properties;
      properties[KeepProperty.HEAD] = partial.head;
      properties[KeepProperty.REFERENCE_DEGREE] = history.degree(reference);
      properties[KeepProperty.REFERENCE_NEW_LINKS] =
          history.guessed(reference) + history.residuals(reference);
      properties[KeepProperty.RECENT_FLAGS] = keepHistory;
      properties[KeepProperty.DROPPED] = partial.dropped;
      properties[KeepProperty.LINKS_LEFT] = left;
      properties[KeepProperty.AGE] = age;
      properties[KeepProperty.BIRTH] = LinkHistory.birth(history.linkHistory[link]);
      properties[KeepProperty.OFFSET_FROM_NODE] = target - partial.node;
      properties[KeepProperty.OFFSET_FROM_REFERENCE] = target - reference;
      properties[KeepProperty.GAP] = target - PartialList.target(before);
      properties[KeepProperty.USES] = targets.uses(entry);
      properties[KeepProperty.NODES_SINCE_LAST_USE] = partial.node - targets.lastSource(entry);
      properties[KeepProperty.USES_DIFFERENCE] =
          Math.abs(targets.uses(entry) - targets.usesOf(PartialList.target(before)));
      properties[KeepProperty.LINKS_BACK] = back;
      properties[KeepProperty.PREVIOUS_FATE] = PartialList.fate(before);
    }
    int kept = bit(keepFlags.flag(toEncode.holds(target)));
    keepHistory = keepHistory >> 1 | kept * LATEST_FLAG;
    flagsByAge = (flagsByAge & ~(1 << age)) | kept << age;
    partial.dropped += 1 - kept;
    return PartialList.DROPPED + kept * (PartialList.KEPT - PartialList.DROPPED);
  }

  private long codeGuess(int target, long before, int nextLink, int left) {
    int key =
        PartialList.fate(before)
            | (guessHistory >> 2) << GuessShift.RECENT_FLAGS
            | size(partial.node - target, 3) << GuessShift.DISTANCE_FROM_NODE
            | size(target - PartialList.target(before) - 1, 3) << GuessShift.GAP
            | size(refused, 3) << GuessShift.REFUSED
            | size(left - 1, 3) << GuessShift.GUESSES_LEFT
            | (referenceFields & 3) << GuessShift.REFERENCE_LENGTH
            | atMost(history.guessed(partial.reference) + 1, 3) << GuessShift.REFERENCE_GUESSED;
    if (guessFlags.needsProperties(key)) {
      TargetHistory targets = history.targets;
      int entry = targets.find(target);
      int[] properties = guessFlags.properties;
      properties[GuessProperty.RELATION] = partial.relation;
      properties[GuessProperty.REFERENCE_DEGREE] = history.degree(partial.reference);
      properties[GuessProperty.GUESSES_EXPECTED] =
          history.guessed(partial.reference) - partial.guessed;
      properties[GuessProperty.RECENT_FLAGS] = guessHistory;
      properties[GuessProperty.REFUSED] = refused;
      properties[GuessProperty.GUESSES_LEFT] = left;
      properties[GuessProperty.GROWTH] = partial.guessed - partial.dropped;
      properties[GuessProperty.DISTANCE_FROM_NODE] = partial.node - target;
      properties[GuessProperty.GAP] = target - PartialList.target(before);
      properties[GuessProperty.PREVIOUS_FATE] = PartialList.fate(before);
      properties[GuessProperty.USES] = targets.uses(entry);
      properties[GuessProperty.NODES_SINCE_LAST_USE] = partial.node - targets.lastSource(entry);
      properties[GuessProperty.DISTANCE_TO_NEXT_LINK] = nextLink - target;
    }
    int taken = bit(guessFlags.flag(toEncode.holds(target)));
    guessHistory = guessHistory >> 1 | taken * LATEST_FLAG;
    partial.guessed += taken;
    refused += 1 - taken;
    return PartialList.anchor(
        target, taken * PartialList.GUESSED, LinkHistory.born(LinkHistory.GUESSED));
  }

  /** The bit at which each field after the first starts in the key of a keep flag. */
  private static final class KeepShift {
    static final int PREVIOUS_FATE = 4;
    static final int LINKS_BACK = 6;
    static final int ADJACENT = 8;
    static final int LAST_FLAG_OF_AGE = 9;
    static final int DISTANCE_FROM_NODE = 10;
    static final int REFERENCE_FIELDS = 12;

    private KeepShift() {}
  }

  /** The index of each property of a keep flag. The order is part of the format. */
  private static final class KeepProperty {
    static final int HEAD = 0;
    static final int REFERENCE_DEGREE = 1;
    static final int REFERENCE_NEW_LINKS = 2;
    static final int RECENT_FLAGS = 3;
    static final int DROPPED = 4;
    static final int LINKS_LEFT = 5;
    static final int AGE = 6;
    static final int BIRTH = 7;
    static final int OFFSET_FROM_NODE = 8;
    static final int OFFSET_FROM_REFERENCE = 9;
    static final int GAP = 10;
    static final int USES = 11;
    static final int NODES_SINCE_LAST_USE = 12;
    static final int USES_DIFFERENCE = 13;
    static final int LINKS_BACK = 14;
    static final int PREVIOUS_FATE = 15;
    static final int COUNT = 16;

    private KeepProperty() {}
  }

  /** The bit at which each field after the first starts in the key of a guess flag. */
  private static final class GuessShift {
    static final int RECENT_FLAGS = 2;
    static final int DISTANCE_FROM_NODE = 4;
    static final int GAP = 6;
    static final int REFUSED = 8;
    static final int GUESSES_LEFT = 10;
    static final int REFERENCE_LENGTH = 12;
    static final int REFERENCE_GUESSED = 14;

    private GuessShift() {}
  }

  /** The index of each property of a guess flag. The order is part of the format. */
  private static final class GuessProperty {
    static final int RELATION = 0;
    static final int REFERENCE_DEGREE = 1;
    static final int GUESSES_EXPECTED = 2;
    static final int RECENT_FLAGS = 3;
    static final int REFUSED = 4;
    static final int GUESSES_LEFT = 5;
    static final int GROWTH = 6;
    static final int DISTANCE_FROM_NODE = 7;
    static final int GAP = 8;
    static final int PREVIOUS_FATE = 9;
    static final int USES = 10;
    static final int NODES_SINCE_LAST_USE = 11;
    static final int DISTANCE_TO_NEXT_LINK = 12;
    static final int COUNT = 13;

    private GuessProperty() {}
  }
}
