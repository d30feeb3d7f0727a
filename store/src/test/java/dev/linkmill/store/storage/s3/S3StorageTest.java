package dev.linkmill.store.storage.s3;

import static dev.linkmill.store.storage.StorageContract.randomBytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.store.storage.MissingFileException;
import dev.linkmill.store.storage.Storage;
import dev.linkmill.store.storage.location.StorageLocation;
import dev.linkmill.testkit.s3.FaultyProxy;
import dev.linkmill.testkit.s3.FaultyProxy.Fault;
import dev.linkmill.testkit.s3.TestS3;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What only S3 can do wrong, and what its requests cost. */
class S3StorageTest {
  private static final int LARGE = 9 << 20;
  private static final int PAGE = 1 << 14;

  private final TestS3 bucket = TestS3.newBucket();
  private FaultyProxy proxy;
  private Storage storage;

  @BeforeEach
  void open() throws IOException {
    proxy = new FaultyProxy();
    storage = StorageLocation.open(bucket.location("store", proxy.endpoint()));
  }

  @AfterEach
  void close() {
    proxy.close();
  }

  @ParameterizedTest
  @CsvSource({"DROP_CONDITION,PUT", "DROP_CONDITION,POST", "NOT_IMPLEMENTED,PUT"})
  void aServiceWithoutConditionalWritesIsRefusedBeforeAnyFileIsWritten(Fault fault, String method) {
    proxy.always(fault, request -> request.is(method, ""));

    assertThatThrownBy(() -> create("files/a", 1))
        .hasMessageStartingWith(
            "cannot write to "
                + bucket.name("store")
                + ": the service does not honour If-None-Match");
    assertThat(bucket.keys()).isEmpty();
  }

  @Test
  void theServiceIsCheckedOnce() {
    create("files/a", 1);

    assertThat(
            proxy.requestsOf(
                () -> StorageLocation.open(storage.location()).create("files/b", output -> {})))
        .hasSize(1);
    assertThat(bucket.keys()).containsExactly("store/files/a", "store/files/b");
    assertThat(S3Listings.unfinishedUploads(S3Location.parse(storage.location()))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"LOSE_REPLY,PUT,3", "CONFLICT,PUT,3", "FAIL,PUT,3", "LOSE_REPLY,POST," + LARGE})
  void aWriteThatIsSentAgainStillWins(Fault fault, String method, int size) {
    AtomicBoolean struck =
        proxy.once(
            fault, request -> request.is(method, "files/a") && !request.is(method, "?uploads"));

    assertThat(create("files/a", size)).isTrue();
    assertThat(struck).isTrue();
    assertThat(bucket.get("store/files/a")).isEqualTo(randomBytes(size));
  }

  @ParameterizedTest
  @EnumSource(names = {"LOSE_REPLY", "CONFLICT"})
  void aRivalsObjectIsNotTakenForOnesOwnThoughItHasTheSameBytes(Fault fault) {
    create("files/a", 3);
    AtomicBoolean struck = proxy.once(fault, request -> request.is("PUT", "files/a"));

    assertThat(create("files/a", 3)).isFalse();
    assertThat(struck).isTrue();
  }

  @Test
  void aLargeWriteSendsItsPartsAsItGoesAndDropsThemAfterAConflict() {
    proxy.always(Fault.CONFLICT, request -> request.is("POST", "files/a?uploadId"));
    S3Location root = S3Location.parse(storage.location());
    Storage.Content content =
        output -> {
          output.write(new byte[LARGE]);
          assertThat(S3Listings.unfinishedUploads(root)).hasSize(1);
        };

    assertThatThrownBy(() -> storage.create("files/a", content))
        .hasMessageContaining("another request for that name cancelled the upload");
    assertThat(S3Listings.unfinishedUploads(root)).isEmpty();
    assertThat(bucket.keys()).isEmpty();
  }

  @Test
  void aWriterThatMayNotDeleteLeavesItsProbeToTheCleanUp() {
    proxy.always(Fault.DENY, request -> request.is("DELETE", ""));
    assertThat(create("files/a", 1)).isTrue();
    assertThat(bucket.keys()).hasSize(2);
    assertThat(storage.list("")).containsExactly("files");

    StorageLocation.open(bucket.location("store")).discardUnfinished(storage.now() + 60_000);

    assertThat(bucket.keys()).containsExactly("store/files/a");
  }

  @Test
  void aListingFollowsItsPagesAndStartsWhereItIsTold() {
    Stream.of("1", "2", "3", "4", "5", "6").forEach(name -> put("files/" + name, 1));
    proxy.always(Fault.SHORT_PAGES, request -> true);

    assertThat(storage.list("files")).containsExactly("1", "2", "3", "4", "5", "6");
    assertThat(
            proxy.requestsOf(
                () -> assertThat(storage.list("files", "3")).containsExactly("4", "5", "6")))
        .hasSize(2);
  }

  @Test
  void aLookupFetchesLittleAndAScanMakesFewRequests() {
    put("files/a", 4 << 20);
    ObjectBlockCache cache = new ObjectBlockCache(100);
    ByteSource source = open("files/a", cache);

    assertThat(proxy.requestsOf(() -> open("files/a", cache).read(source.size() - PAGE, PAGE)))
        .hasSize(1);
    assertThat(proxy.requestsOf(() -> source.read(3 << 20, PAGE))).hasSize(1);
    assertThat(proxy.requestsOf(() -> source.read(3 << 20, ObjectBlockCache.BLOCK_BYTES)))
        .isEmpty();
    assertThat(proxy.requestsOf(() -> source.read((3 << 20) + ObjectBlockCache.BLOCK_BYTES, 1)))
        .hasSize(1);
    // 256 pages, by two scans that take turns.
    Runnable scans =
        () -> {
          for (int offset = 0; offset < 2 << 20; offset += PAGE) {
            source.read(offset, PAGE);
            source.read(offset + (2 << 20), PAGE);
          }
        };
    assertThat(proxy.requestsOf(scans)).hasSizeBetween(2, 13);
  }

  @Test
  void theCacheDropsWhatWasUsedLongestAgo() {
    put("files/a", 1 << 20);
    ByteSource source = open("files/a", new ObjectBlockCache(2));
    IntStream.of(0, 3, 0, 6).forEach(block -> source.read(block * 65_536L, 1));

    assertThat(proxy.requestsOf(() -> source.read(0, 1))).isEmpty();
    assertThat(proxy.requestsOf(() -> source.read(3 * 65_536, 1))).hasSize(1);
    assertThat(source.read(0, 1 << 20)).isEqualTo(ByteBuffer.wrap(randomBytes(1 << 20)));
  }

  @ParameterizedTest
  @EnumSource(names = {"CUT_REPLY", "LOSE_REPLY", "FAIL"})
  void aReadThatFailsIsRepeated(Fault fault) throws IOException {
    put("files/a", 600_000);
    try (InputStream stream = find("files/a").open()) {
      int first = stream.read();
      AtomicBoolean struck = proxy.once(fault, request -> true);

      assertThat(ByteBuffer.allocate(600_000).put((byte) first).put(stream.readAllBytes()).array())
          .isEqualTo(randomBytes(600_000));
      assertThat(struck).isTrue();
    }
  }

  @Test
  void aReaderNeverSeesTheBytesOfAnObjectThatHasReplacedItsOwn() {
    put("files/a", 600_000);
    ByteSource source = storage.open("files/a");
    ObjectVersion found = find("files/a");
    put("files/a", 600_001);

    assertThatThrownBy(() -> source.read(0, 1)).isInstanceOf(MissingFileException.class);
    assertThatThrownBy(() -> found.open().read()).hasMessageContaining("replaced or deleted");
  }

  @Test
  void readingNeedsNoWriteAccess() {
    put("files/a", 3);
    proxy.always(Fault.DENY, request -> !Set.of("GET", "HEAD").contains(request.method()));

    assertThat(storage.list("files")).containsExactly("a");
    assertThat(storage.open("files/a").size()).isEqualTo(storage.size("files/a"));
    assertThatThrownBy(() -> create("files/b", 1))
        .hasMessageContainingAll("cannot write " + bucket.name("store"), "access denied");
  }

  @Test
  void aMissingBucketIsNamed() {
    Storage nowhere = StorageLocation.open(storage.location().replace(bucket.bucket(), "absent"));

    assertThatThrownBy(() -> nowhere.list(""))
        .hasMessage(
            "cannot list s3://absent/store: there is no bucket absent at " + proxy.endpoint());
    assertThatThrownBy(() -> nowhere.open("files/a")).hasMessageContaining("there is no bucket");
    assertThatThrownBy(() -> nowhere.create("a", output -> {}))
        .hasMessageContaining("there is no bucket");
  }

  @Test
  void anEndpointThatDoesNotAnswerIsNamed() {
    proxy.always(Fault.LOSE_REPLY, request -> true);

    assertThatThrownBy(() -> storage.list(""))
        .isInstanceOf(S3UnavailableException.class)
        .hasMessageStartingWith(
            "cannot list " + bucket.name("store") + ": no answer from " + proxy.endpoint());
  }

  @Test
  void aServiceThatHasAnsweredIsWaitedFor() {
    put("files/a", 1);
    storage.list("");
    AtomicInteger requests = new AtomicInteger();
    proxy.always(Fault.FAIL, request -> requests.incrementAndGet() <= 4);

    assertThat(storage.list("")).containsExactly("files");
    assertThat(requests).hasValue(5);
  }

  @Test
  void aListedObjectWithNoTagCountsOnlyOnceItHasOne() {
    put("files/a", 1);
    S3Location folder = S3Location.parse(storage.location()).resolve("files");
    ObjectVersion whole = find("files/a");

    proxy.always(Fault.DROP_TAGS, request -> true);
    assertThat(ObjectVersion.findWithin(folder)).isEmpty();

    proxy.always(Fault.DROP_TAGS, request -> request.is("GET", ""));
    assertThat(ObjectVersion.findWithin(folder))
        .extracting(ObjectVersion.Found::object)
        .containsExactly(whole);
  }

  private boolean create(String name, int size) {
    return storage.create(name, output -> output.write(randomBytes(size)));
  }

  private void put(String name, int size) {
    bucket.put("store/" + name, randomBytes(size));
  }

  private ByteSource open(String name, ObjectBlockCache cache) {
    return new ObjectSource(S3Location.parse(storage.location()).resolve(name), cache);
  }

  private ObjectVersion find(String name) {
    return ObjectVersion.find(S3Location.parse(storage.location()).resolve(name))
        .orElseThrow()
        .object();
  }
}
