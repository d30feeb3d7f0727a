package dev.linkmill.store.table;

import dev.linkmill.codec.io.ByteReader;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.UnsupportedVersionException;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;

/**
 * A table as it crosses the shuffle and waits in Flink's state, where speed matters more than size.
 *
 * <pre>
 * batch  = u8:version dictionary varint:records record*
 * record = varint:sourceGap u8:flags [signed:timeChange] list{0..3}
 * list   = varint:length varint:gap*
 * </pre>
 *
 * <p>The flags are the {@link PageState} bits, then a bit for a time, then one for each list.
 */
public final class RecordTableSerializer {
  private static final int VERSION = 1;
  private static final int STATE_MASK = 7;
  private static final int HAS_TIME = 8;
  private static final int HAS_FIRST_LIST = 16;

  private RecordTableSerializer() {}

  public static byte[] write(RecordTable table) {
    ByteWriter output = new ByteWriter();
    output.writeByte(VERSION);
    table.dictionary().write(output);
    output.writeVarLong(table.recordCount());
    int source = 0;
    long time = 0;
    for (int record = 0; record < table.recordCount(); record++) {
      output.writeVarLong(table.source(record) - source);
      source = table.source(record);
      int flags = flags(table, record);
      output.writeByte(flags);
      if ((flags & HAS_TIME) != 0) {
        output.writeSignedVarLong(table.time(record) - time);
        time = table.time(record);
      }
      for (int role = 0; role < ListRole.ALL.size(); role++) {
        if ((flags & HAS_FIRST_LIST << role) != 0) {
          writeList(table.lists(ListRole.ALL.get(role)), record, output);
        }
      }
    }
    return output.toByteArray();
  }

  public static RecordTable read(KeyKind kind, byte[] batch) {
    String name = "a batch in Flink's state";
    ByteReader input = new ByteReader(name, batch);
    int version = input.readByte();
    if (version > VERSION) {
      throw new UnsupportedVersionException(name, version, VERSION);
    }
    NodeList dictionary = NodeList.empty(kind);
    dictionary.read(input);
    TableBuilder table = new TableBuilder();
    int source = 0;
    long time = 0;
    for (int left = input.readVarInt(dictionary.size()); left > 0; left--) {
      source += input.readVarInt(dictionary.size() - 1 - source);
      int flags = input.readByte();
      if ((flags & HAS_TIME) != 0) {
        time += input.readSignedVarLong();
      }
      for (int role = 0; role < ListRole.ALL.size(); role++) {
        if ((flags & HAS_FIRST_LIST << role) != 0) {
          readList(input, dictionary.size(), table.lists(ListRole.ALL.get(role)));
        }
      }
      table.endRecord(source, flags & STATE_MASK, (flags & HAS_TIME) != 0 ? time : Event.NO_TIME);
    }
    return new RecordTable(dictionary, table);
  }

  private static int flags(RecordTable table, int record) {
    int flags = table.state(record) | (table.time(record) == Event.NO_TIME ? 0 : HAS_TIME);
    for (int role = 0; role < ListRole.ALL.size(); role++) {
      RecordLists lists = table.lists(ListRole.ALL.get(role));
      flags |= lists.end(record) > lists.start(record) ? HAS_FIRST_LIST << role : 0;
    }
    return flags;
  }

  private static void writeList(RecordLists lists, int record, ByteWriter output) {
    int end = lists.end(record);
    output.writeVarLong(end - lists.start(record));
    for (int index = lists.start(record), previous = 0; index < end; index++) {
      output.writeVarLong(lists.target(index) - previous);
      previous = lists.target(index);
    }
  }

  private static void readList(ByteReader input, int nodeCount, RecordLists lists) {
    for (int left = input.readVarInt(nodeCount), target = 0; left > 0; left--) {
      target += input.readVarInt(nodeCount - 1 - target);
      lists.add(target);
    }
  }
}
