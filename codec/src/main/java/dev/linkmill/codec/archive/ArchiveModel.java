package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.BitCoder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** What the blocks of a section share: a model for each kind of symbol. Immutable. */
final class ArchiveModel {
  static final ArchiveModel BLANK = new ArchiveModel(SymbolModel::blank);

  private final Map<SymbolKind, SymbolModel> symbolModels = new EnumMap<>(SymbolKind.class);

  /** Calls {@code models} once for each kind of symbol, in the order of {@link SymbolKind}. */
  ArchiveModel(Function<SymbolKind, SymbolModel> models) {
    for (SymbolKind kind : SymbolKind.values()) {
      symbolModels.put(kind, models.apply(kind));
    }
  }

  SymbolModel of(SymbolKind kind) {
    return Objects.requireNonNull(symbolModels.get(kind));
  }

  /**
   * With a writing coder, writes this model and returns an equal one. With a reading coder, ignores
   * this model and returns the one that was read.
   */
  ArchiveModel code(BitCoder coder) {
    return new ArchiveModel(kind -> of(kind).code(coder));
  }
}
