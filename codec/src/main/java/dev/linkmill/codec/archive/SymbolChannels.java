package dev.linkmill.codec.archive;

import dev.linkmill.codec.ans.AnsEncoder;
import dev.linkmill.codec.ans.BitCoder;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** A channel for each kind of symbol. */
final class SymbolChannels {
  private final Map<SymbolKind, SymbolChannel> channels = new EnumMap<>(SymbolKind.class);

  SymbolChannels(ArchiveModel model) {
    BitCoder unused = new BitCoder.Writer(new AnsEncoder());
    for (SymbolKind kind : SymbolKind.values()) {
      channels.put(kind, new SymbolChannel(kind, model.of(kind), unused));
    }
  }

  SymbolChannel of(SymbolKind kind) {
    return Objects.requireNonNull(channels.get(kind));
  }

  void begin(BitCoder coder) {
    channels.values().forEach(channel -> channel.begin(coder));
  }
}
