package dev.linkmill.paimon;

import dev.linkmill.testkit.peer.PageDigest;
import dev.linkmill.testkit.peer.PeerTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.paimon.Snapshot;
import org.apache.paimon.catalog.Catalog;
import org.apache.paimon.catalog.CatalogContext;
import org.apache.paimon.catalog.CatalogFactory;
import org.apache.paimon.catalog.Identifier;
import org.apache.paimon.data.BinaryRow;
import org.apache.paimon.data.InternalArray;
import org.apache.paimon.data.InternalRow;
import org.apache.paimon.disk.IOManager;
import org.apache.paimon.fs.Path;
import org.apache.paimon.reader.RecordReader;
import org.apache.paimon.table.FileStoreTable;
import org.apache.paimon.table.sink.BatchTableCommit;
import org.apache.paimon.table.sink.BatchTableWrite;
import org.apache.paimon.table.sink.BatchWriteBuilder;
import org.apache.paimon.table.source.ReadBuilder;
import org.apache.paimon.table.source.Split;

/** The table that {@link PaimonIngest} has written, opened through Paimon's Java API. */
@SuppressWarnings("try") // Paimon's close methods declare Exception.
record PaimonPages(FileStoreTable table, PeerTask task) {
  private static final int SOURCE_COLUMN = 0;
  private static final int LINKS_COLUMN = 1;

  static PaimonPages open(PeerTask task) throws Exception {
    CatalogContext warehouse = CatalogContext.create(new Path(PaimonIngest.warehouse(task)));
    try (Catalog catalog = CatalogFactory.createCatalog(warehouse)) {
      Identifier name = Identifier.create(PaimonIngest.DATABASE, PaimonIngest.TABLE);
      return new PaimonPages((FileStoreTable) catalog.getTable(name), task);
    }
  }

  /** Returns the time of the last commit that added pages. */
  Instant lastAppend() {
    for (long id = table.latestSnapshot().orElseThrow().id(); ; id--) {
      Snapshot snapshot = table.snapshot(id);
      if (snapshot.commitKind() == Snapshot.CommitKind.APPEND && snapshot.deltaRecordCount() > 0) {
        return Instant.ofEpochMilli(snapshot.timeMillis());
      }
    }
  }

  /** Merges each bucket into one sorted run. */
  void compactFully() throws Exception {
    BatchWriteBuilder builder = table.newBatchWriteBuilder();
    try (IOManager spills = spills();
        BatchTableWrite write = builder.newWrite();
        BatchTableCommit commit = builder.newCommit()) {
      write.withIOManager(spills);
      for (int bucket = 0; bucket < task.parallelism(); bucket++) {
        write.compact(BinaryRow.EMPTY_ROW, bucket, /* fullCompaction= */ true);
      }
      commit.commit(write.prepareCommit());
    }
  }

  /** Reads every row back. */
  PageDigest digest() throws Exception {
    ReadBuilder read = table.newReadBuilder();
    try (IOManager spills = spills()) {
      return read.newScan().plan().splits().parallelStream()
          .map(split -> digest(read, split, spills))
          .reduce(PageDigest.EMPTY, PageDigest::plus);
    }
  }

  private static PageDigest digest(ReadBuilder read, Split split, IOManager spills) {
    PageDigest digest = PageDigest.EMPTY;
    try (RecordReader<InternalRow> rows =
        read.newRead().withIOManager(spills).createReader(split)) {
      for (RecordReader.RecordIterator<InternalRow> batch; (batch = rows.readBatch()) != null; ) {
        for (InternalRow row; (row = batch.next()) != null; ) {
          InternalArray links = row.getArray(LINKS_COLUMN);
          List<String> targets =
              IntStream.range(0, links.size())
                  .mapToObj(link -> links.getString(link).toString())
                  .toList();
          digest = digest.plus(PageDigest.of(row.getString(SOURCE_COLUMN).toString(), targets));
        }
        batch.releaseBatch();
      }
      return digest;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private IOManager spills() {
    return IOManager.create(task.folder().toString());
  }
}
