package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.BitCoder;
import dev.linkmill.codec.block.BitAccounting;
import dev.linkmill.codec.block.BlockLists;
import dev.linkmill.codec.block.NodeBlock;
import java.util.function.BooleanSupplier;

/** The order of the symbols in a block, for writing and for reading. For one thread. */
final class ArchiveListCoder {
  /** After so many empty lists in a row, the rest of the run is coded as one number. */
  private static final int LONG_RUN = 16;

  final BlockHistory past;
  final SymbolChannels channels;
  final ListToEncode wanted = new ListToEncode();
  final ReferenceCoder heads;

  private final BitAccounting ledger;
  private final PartialList draft = new PartialList();
  private final CopyShareCoder relations;
  private final AnchorCoder anchors;
  private final ResidualCoder residuals;
  private final SymbolChannel emptyRuns;
  private int emptyRun;
  private int knownEmpty;

  ArchiveListCoder(ArchiveModel model, int nodeCount, BlockLists lists, BitAccounting ledger) {
    this.ledger = ledger;
    past = new BlockHistory(nodeCount, lists);
    channels = new SymbolChannels(model);
    heads = new ReferenceCoder(past, draft, channels);
    relations = new CopyShareCoder(past, draft, wanted, channels);
    anchors = new AnchorCoder(past, draft, wanted, channels);
    residuals = new ResidualCoder(past, draft, wanted, channels);
    emptyRuns = channels.of(SymbolKind.EMPTY_RUN);
  }

  void begin(NodeBlock block, BitCoder coder) {
    past.begin(block);
    channels.begin(coder);
    emptyRun = 0;
    knownEmpty = 0;
  }

  boolean atLongRun() {
    return emptyRun == LONG_RUN;
  }

  /** Codes how many of the next lists are empty, if {@link #atLongRun}. */
  void codeRun(int length) {
    int node = past.lists.nextNode();
    if (emptyRuns.needsProperties(0)) {
      emptyRuns.properties[0] = past.backlinks.count(node);
    }
    knownEmpty = emptyRuns.number(length, past.endNode - node);
    emptyRun++;
    ledger.charge("references");
  }

  /** Finishes the next list if a run has covered it, and otherwise gets ready to code it. */
  boolean skip() {
    if (knownEmpty == 0) {
      heads.prepare(past.lists.nextNode());
      return false;
    }
    knownEmpty--;
    past.finishEmpty();
    return true;
  }

  /** Codes the next list, {@link #wanted}. It may be coded again until it is finished. */
  void code(int reference, BooleanSupplier hopeless) {
    draft.begin(past.lists.nextNode());

    heads.code(wanted.size() == 0, reference);
    ledger.charge("references");
    if (draft.head == ReferenceCoder.EMPTY || hopeless.getAsBoolean()) {
      return;
    }
    if (draft.reference >= 0) {
      relations.code();
      ledger.charge("relations");
    }
    if (draft.relation == PartialList.EQUAL || hopeless.getAsBoolean()) {
      return;
    }
    anchors.code();
    ledger.charge("flags");
    if (!hopeless.getAsBoolean()) {
      residuals.code();
      ledger.charge("residuals");
    }
  }

  void finish() {
    if (draft.head == ReferenceCoder.EMPTY) {
      emptyRun++;
      past.finishEmpty();
    } else {
      emptyRun = 0;
      past.finish(draft);
    }
  }
}
