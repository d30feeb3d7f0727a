package dev.linkmill.codec.archive;

import static dev.linkmill.codec.archive.ContextFields.atMost;
import static dev.linkmill.codec.archive.ContextFields.bit;
import static dev.linkmill.codec.archive.ContextFields.size;

import dev.linkmill.codec.context.ContextFeatures;

/**
 * Codes a flag for each link of the reference and for each guess, in ascending order. The guesses
 * are the nodes that link to this one, since links often go both ways, and the node itself.
 */
final class AnchorCoder {
  static final ContextFeatures KEEP_INPUTS = ContextFeatures.of(16, 4, 2, 2, 1, 1, 2, 2, 2);
  static final ContextFeatures GUESS_INPUTS = ContextFeatures.of(13, 2, 2, 2, 2, 2, 2, 2, 2);

  private static final int MAX_BACKLINKS = 64;
  private static final int LATEST_FLAG = 8;

  private final BlockHistory past;
  private final PartialList draft;
  private final ListToEncode wanted;
  private final SymbolChannel keepFlags;
  private final SymbolChannel guessFlags;

  /** Ends with {@link ListToEncode#NONE}. */
  private final int[] guesses = new int[MAX_BACKLINKS + 2];

  // The last four flags of each kind, the latest highest.
  private int keepHistory;
  private int guessHistory;

  /** Bit n is the last flag of a link of age n. */
  private int flagsByAge;

  private int refused;

  /** The fields of a key that tell how long the reference is, and how much of it was new. */
  private int referenceFields;

  /** From here up to the node itself, what is not a guess has no noted link back. */
  private int firstKnown;

  AnchorCoder(BlockHistory past, PartialList draft, ListToEncode wanted, SymbolChannels channels) {
    this.past = past;
    this.draft = draft;
    this.wanted = wanted;
    keepFlags = channels.of(SymbolKind.KEEP);
    guessFlags = channels.of(SymbolKind.GUESS);
  }

  void code() {
    int guessCount = begin();
    int start = draft.reference < 0 ? 0 : past.lists.start(draft.reference);
    int end = draft.reference < 0 ? 0 : past.lists.end(draft.reference);
    long[] anchors = draft.reserve(end - start + guessCount);
    int[] links = past.lists.targets();
    byte[] traits = past.traits;
    int safeAge = CopyShareCoder.safeAge(draft.relation);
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
          LinkHistory.age(traits[link]) >= safeAge
              ? PartialList.KEPT
              : codeKeep(link, anchor, linksBack, end - link);
      anchor = PartialList.anchor(target, fate, LinkHistory.copied(traits[link]));
      anchors[count++] = anchor;
    }
    draft.anchorCount = count;
    draft.kept = end - start - draft.dropped;
  }

  /** Returns the number of guesses. */
  private int begin() {
    wanted.rewind();
    keepHistory = 2 * LATEST_FLAG - 1;
    guessHistory = 0;
    flagsByAge = -1;
    refused = 0;
    int fresh = Math.max(0, past.guessed(draft.reference) + past.residuals(draft.reference));
    referenceFields = size(past.degree(draft.reference) + 1, 7) >> 1 | size(fresh, 3) << 2;
    int count = past.backlinks.gather(draft.node, guesses, MAX_BACKLINKS);
    firstKnown = count == MAX_BACKLINKS ? guesses[0] : past.firstNode;
    guesses[count++] = draft.node;
    guesses[count] = ListToEncode.NONE;
    return count;
  }

  private int codeKeep(int link, long before, boolean linksBack, int left) {
    int target = past.lists.targets()[link];
    int age = LinkHistory.age(past.traits[link]);
    int back =
        linksBack ? 2 + bit(target == draft.node) : bit(target < firstKnown || target > draft.node);
    int key =
        age
            | PartialList.fate(before) << 4
            | back << 6
            | bit(target - 1 == PartialList.target(before)) << 8
            | ((flagsByAge >> age) & 1) << 9
            | (size(Math.abs(target - draft.node), 6) >> 1) << 10
            | referenceFields << 12;
    if (keepFlags.needsProperties(key)) {
      TargetHistory targets = past.targets;
      int reference = draft.reference;
      int entry = targets.find(target);
      int[] properties = keepFlags.properties;
      properties[0] = draft.head;
      properties[1] = past.degree(reference);
      properties[2] = past.guessed(reference) + past.residuals(reference);
      properties[3] = keepHistory;
      properties[4] = draft.dropped;
      properties[5] = left;
      properties[6] = age;
      properties[7] = LinkHistory.birth(past.traits[link]);
      properties[8] = target - draft.node;
      properties[9] = target - reference;
      properties[10] = target - PartialList.target(before);
      properties[11] = targets.uses(entry);
      properties[12] = draft.node - targets.lastSource(entry);
      properties[13] = Math.abs(targets.uses(entry) - targets.usesOf(PartialList.target(before)));
      properties[14] = back;
      properties[15] = PartialList.fate(before);
    }
    int kept = bit(keepFlags.flag(wanted.holds(target)));
    keepHistory = keepHistory >> 1 | kept * LATEST_FLAG;
    flagsByAge = (flagsByAge & ~(1 << age)) | kept << age;
    draft.dropped += 1 - kept;
    return PartialList.DROPPED + kept * (PartialList.KEPT - PartialList.DROPPED);
  }

  private long codeGuess(int target, long before, int nextLink, int left) {
    int key =
        PartialList.fate(before)
            | (guessHistory >> 2) << 2
            | size(draft.node - target, 3) << 4
            | size(target - PartialList.target(before) - 1, 3) << 6
            | size(refused, 3) << 8
            | size(left - 1, 3) << 10
            | (referenceFields & 3) << 12
            | atMost(past.guessed(draft.reference) + 1, 3) << 14;
    if (guessFlags.needsProperties(key)) {
      TargetHistory targets = past.targets;
      int entry = targets.find(target);
      int[] properties = guessFlags.properties;
      properties[0] = draft.relation;
      properties[1] = past.degree(draft.reference);
      properties[2] = past.guessed(draft.reference) - draft.guessed;
      properties[3] = guessHistory;
      properties[4] = refused;
      properties[5] = left;
      properties[6] = draft.guessed - draft.dropped;
      properties[7] = draft.node - target;
      properties[8] = target - PartialList.target(before);
      properties[9] = PartialList.fate(before);
      properties[10] = targets.uses(entry);
      properties[11] = draft.node - targets.lastSource(entry);
      properties[12] = nextLink - target;
    }
    int taken = bit(guessFlags.flag(wanted.holds(target)));
    guessHistory = guessHistory >> 1 | taken * LATEST_FLAG;
    draft.guessed += taken;
    refused += 1 - taken;
    return PartialList.anchor(
        target, taken * PartialList.GUESSED, LinkHistory.born(LinkHistory.GUESSED));
  }
}
