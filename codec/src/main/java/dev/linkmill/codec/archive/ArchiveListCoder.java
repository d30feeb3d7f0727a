package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.block.BitAccounting;
import dev.linkmill.codec.block.BlockLists;
import dev.linkmill.codec.block.NodeBlock;
import java.util.function.BooleanSupplier;

/**
 * Codes the symbols of a block in the order that the format prescribes. The same code serves for
 * writing and for reading. Not thread-safe.
 */
final class ArchiveListCoder {
  /** After so many empty lists in a row, the rest of the run is coded as one number. */
  private static final int LONG_RUN = 16;

  /** The index of the only property of a run of empty lists. */
  private static final int BACKLINKS_PROPERTY = 0;

  final BlockHistory history;
  final SymbolChannels channels;
  final ListToEncode toEncode = new ListToEncode();
  final ReferenceCoder heads;

  private final BitAccounting accounting;
  private final PartialList partial = new PartialList();
  private final CopyShareCoder relations;
  private final AnchorCoder anchors;
  private final ResidualCoder residuals;
  private final SymbolChannel emptyRuns;
  private int emptyRun;
  private int knownEmpty;

  ArchiveListCoder(ArchiveModel model, int nodeCount, BlockLists lists, BitAccounting accounting) {
    this.accounting = accounting;
    history = new BlockHistory(nodeCount, lists);
    channels = new SymbolChannels(model);
    heads = new ReferenceCoder(history, partial, channels);
    relations = new CopyShareCoder(history, partial, toEncode, channels);
    anchors = new AnchorCoder(history, partial, toEncode, channels);
    residuals = new ResidualCoder(history, partial, toEncode, channels);
    emptyRuns = channels.of(SymbolKind.EMPTY_RUN);
  }

  void begin(NodeBlock block, BitCoder coder) {
    history.begin(block);
    channels.begin(coder);
    emptyRun = 0;
    knownEmpty = 0;
  }

  boolean atLongRun() {
    return emptyRun == LONG_RUN;
  }

  /** Codes how many of the next lists are empty, if {@link #atLongRun}. */
  void codeRun(int length) {
    int node = history.lists.nextNode();
    if (emptyRuns.needsProperties(0)) {
      emptyRuns.properties[BACKLINKS_PROPERTY] = history.backlinks.count(node);
    }
    knownEmpty = emptyRuns.number(length, history.endNode - node);
    emptyRun++;
    accounting.charge("references");
  }

  /**
   * Finishes the next list and returns true if a run of empty lists covers it. Otherwise prepares
   * to code the list and returns false.
   */
  boolean skip() {
    if (knownEmpty == 0) {
      heads.prepare(history.lists.nextNode());
      return false;
    }
    knownEmpty--;
    history.finishEmpty();
    return true;
  }

  /**
   * Codes the next list, which a writer supplies in {@link #toEncode}. Until {@link #finish} is
   * called, the list may be coded again with another reference. Coding stops early once {@code
   * tooCostly} returns true.
   */
  void code(int reference, BooleanSupplier tooCostly) {
    partial.begin(history.lists.nextNode());

    heads.code(toEncode.size() == 0, reference);
    accounting.charge("references");
    if (partial.head == ReferenceCoder.EMPTY || tooCostly.getAsBoolean()) {
      return;
    }
    if (partial.reference >= 0) {
      relations.code();
      accounting.charge("relations");
    }
    if (partial.relation == PartialList.EQUAL || tooCostly.getAsBoolean()) {
      return;
    }
    anchors.code();
    accounting.charge("flags");
    if (!tooCostly.getAsBoolean()) {
      residuals.code();
      accounting.charge("residuals");
    }
  }

  void finish() {
    if (partial.head == ReferenceCoder.EMPTY) {
      emptyRun++;
      history.finishEmpty();
    } else {
      emptyRun = 0;
      history.finish(partial);
    }
  }
}
