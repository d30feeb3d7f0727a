package dev.linkmill.benchmarks.crawl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.CompressionType;
import org.rocksdb.EnvOptions;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.SstFileWriter;

/** The peer for look-ups: a fully compacted RocksDB with one {@link PageValue} for each page. */
final class RocksDbPages {
  private static final long BLOCK_CACHE_BYTES = 32 << 20;

  static {
    RocksDB.loadLibrary();
  }

  private RocksDbPages() {}

  /** Loads the pages as one sorted file, which is the best case for reading them. */
  static void write(CrawlStream stream, Path folder) throws RocksDBException {
    Map<byte[], StreamPage> sorted = new TreeMap<>(Arrays::compareUnsigned);
    stream.pages().forEach(page -> sorted.put(page.source().getBytes(UTF_8), page));
    String file = folder + ".sst";
    try (Options options = options().setCreateIfMissing(true);
        EnvOptions environment = new EnvOptions();
        SstFileWriter writer = new SstFileWriter(environment, options);
        IngestExternalFileOptions moving = new IngestExternalFileOptions();
        RocksDB database = RocksDB.open(options, folder.toString())) {
      writer.open(file);
      for (Map.Entry<byte[], StreamPage> page : sorted.entrySet()) {
        writer.put(page.getKey(), PageValue.of(page.getValue()));
      }
      writer.finish();
      database.ingestExternalFile(List.of(file), moving.setMoveFiles(true));
    }
  }

  /** Returns a look-up of a page's targets. The database stays open until the process ends. */
  static Function<String, List<String>> open(Path folder) throws RocksDBException {
    RocksDB database = RocksDB.openReadOnly(options(), folder.toString());
    return source -> {
      try {
        byte[] value = database.get(source.getBytes(UTF_8));
        return value == null ? List.of() : PageValue.targets(value);
      } catch (RocksDBException failure) {
        throw new IllegalStateException("cannot read " + source + " in " + folder, failure);
      }
    };
  }

  private static Options options() {
    return new Options()
        .setCompressionType(CompressionType.LZ4_COMPRESSION)
        .setTableFormatConfig(
            new BlockBasedTableConfig().setBlockCache(new LRUCache(BLOCK_CACHE_BYTES)));
  }
}
