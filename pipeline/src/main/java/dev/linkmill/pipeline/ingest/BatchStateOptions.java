package dev.linkmill.pipeline.ingest;

import java.util.Collection;
import java.util.List;
import org.apache.flink.state.rocksdb.RocksDBOptionsFactory;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.CompressionType;
import org.rocksdb.DBOptions;

/**
 * Tunes RocksDB for batches, which are written once, read once and deleted within a seal's time.
 * Each checkpoint makes a file that spans all keys, so by default RocksDB would decompress and
 * rewrite all waiting batches after every fourth checkpoint. Flink instantiates this class by its
 * name.
 */
public final class BatchStateOptions implements RocksDBOptionsFactory {
  private static final long serialVersionUID = 1;
  private static final int FILES_PER_COMPACTION = 48;

  @Override
  public DBOptions createDBOptions(DBOptions options, Collection<AutoCloseable> handles) {
    return options;
  }

  @Override
  public ColumnFamilyOptions createColumnOptions(
      ColumnFamilyOptions options, Collection<AutoCloseable> handles) {
    return options
        .setCompressionPerLevel(List.of(CompressionType.NO_COMPRESSION))
        .setLevel0FileNumCompactionTrigger(FILES_PER_COMPACTION)
        .setLevel0SlowdownWritesTrigger(2 * FILES_PER_COMPACTION)
        .setLevel0StopWritesTrigger(3 * FILES_PER_COMPACTION);
  }
}
