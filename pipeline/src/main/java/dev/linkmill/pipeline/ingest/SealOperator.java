package dev.linkmill.pipeline.ingest;

import static java.util.Objects.requireNonNullElse;

import dev.linkmill.pipeline.stream.IngestMessage;
import dev.linkmill.pipeline.stream.IngestMessage.Batch;
import dev.linkmill.pipeline.stream.IngestMessage.Cut;
import dev.linkmill.pipeline.stream.IngestMessage.SealRequest;
import dev.linkmill.pipeline.stream.Routes;
import dev.linkmill.store.storage.location.StorageLocation;
import dev.linkmill.store.write.ChunkWriter;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Keeps each route's batches in RocksDB, and turns them into chunks where a seal falls. */
final class SealOperator extends AbstractStreamOperator<IngestMessage>
    implements OneInputStreamOperator<IngestMessage, IngestMessage>, BoundedOneInput {
  private static final long serialVersionUID = 1;

  private final IngestSettings settings;
  private final Routes routes;

  /**
   * The waiting batches of the current route. A key has the rank in its high half and the arrival
   * number in its low half, so key order is the order in which to apply them.
   */
  private transient MapState<Long, byte[]> batches;

  private transient ValueState<Integer> arrivals;

  /** The latest request for each of this subtask's routes. */
  private transient Map<Integer, Cut> requests;

  SealOperator(IngestSettings settings, Routes routes) {
    this.settings = settings;
    this.routes = routes;
  }

  @Override
  public void open() {
    batches =
        getRuntimeContext()
            .getMapState(
                new MapStateDescriptor<>(
                    "batches", LongSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
    arrivals =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("arrivals", IntSerializer.INSTANCE));
    requests = new TreeMap<>();
  }

  @Override
  public void processElement(StreamRecord<IngestMessage> element) throws Exception {
    if (element.getValue() instanceof Batch batch) {
      int arrival = requireNonNullElse(arrivals.value(), 0);
      for (byte[] entry : BatchPieces.cut(batch.table())) {
        batches.put((long) batch.rank() << Integer.SIZE | arrival, entry);
        arrival = Math.incrementExact(arrival);
      }
      arrivals.update(arrival);
    } else {
      SealRequest request = (SealRequest) element.getValue();
      requests.put(request.route(), request.cut());
    }
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) throws Exception {
    seal(checkpoint);
  }

  @Override
  public void endInput() throws Exception {
    seal(null);
  }

  private void seal(@Nullable Long barrier) throws Exception {
    ChunkWriter chunks =
        new ChunkWriter(
            StorageLocation.open(settings.store()),
            settings.nodes(),
            settings.segmentMemoryBytes(),
            entry -> output.collect(new StreamRecord<>(new IngestMessage.Chunk(entry))));
    for (Map.Entry<Integer, Cut> request : requests.entrySet()) {
      if (request.getValue().fallsOn(barrier)) {
        setCurrentKey(routes.key(request.getKey()));
        drainRoute(request.getValue().frontier(), chunks);
      }
    }
    requests.clear();
    chunks.flush();
  }

  private void drainRoute(int frontier, ChunkWriter chunks) throws Exception {
    if (arrivals.value() == null) {
      return;
    }
    for (Iterator<Map.Entry<Long, byte[]>> entries = batches.iterator(); entries.hasNext(); ) {
      Map.Entry<Long, byte[]> entry = entries.next();
      if (entry.getKey() >>> Integer.SIZE > frontier) {
        return;
      }
      chunks.add(BatchPieces.join(take(entry, entries), () -> take(entries.next(), entries)));
    }
    arrivals.clear();
  }

  /** Removes the entry that an iterator has just given, and returns its value. */
  private static byte[] take(Map.Entry<Long, byte[]> entry, Iterator<?> entries) {
    byte[] value = entry.getValue();
    entries.remove();
    return value;
  }
}
