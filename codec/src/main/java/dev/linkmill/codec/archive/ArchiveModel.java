package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.BitCoder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** What the blocks of a section share: a model for each kind of symbol. Immutable. */
final class ArchiveModel {
  static final ArchiveModel BLANK = new ArchiveModel(SymbolModel::blank);

  private final Map<SymbolKind, SymbolModel> symbols = new EnumMap<>(SymbolKind.class);

  /** Asks for the models in the order of their symbols. */
  ArchiveModel(Function<SymbolKind, SymbolModel> models) {
    for (SymbolKind symbol : SymbolKind.values()) {
      symbols.put(symbol, models.apply(symbol));
    }
  }

  SymbolModel of(SymbolKind symbol) {
    return Objects.requireNonNull(symbols.get(symbol));
  }

  /** Writes this model and returns an equal one, or reads a model and ignores this one. */
  ArchiveModel code(BitCoder coder) {
    return new ArchiveModel(symbol -> of(symbol).code(coder));
  }
}
