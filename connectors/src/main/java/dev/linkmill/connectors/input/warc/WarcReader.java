package dev.linkmill.connectors.input.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.connectors.InputLimits;
import dev.linkmill.connectors.html.HtmlParser;
import dev.linkmill.connectors.html.PageLinks;
import dev.linkmill.connectors.input.EventBuilder;
import dev.linkmill.connectors.input.EventTimes;
import dev.linkmill.connectors.input.FetchResult;
import dev.linkmill.connectors.input.FormatReader;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.InputSample;
import dev.linkmill.connectors.input.OpenedInput;
import dev.linkmill.connectors.input.json.JsonRecords;
import dev.linkmill.connectors.input.json.WatDialect;
import dev.linkmill.connectors.url.ParsedUrl;
import dev.linkmill.connectors.url.Urls;
import dev.linkmill.store.event.Event;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.netpreserve.jwarc.MessageHeaders;

/**
 * Reads WARC files, and WAT files, which are WARC files of JSON. Links come from the stored
 * responses. Heritrix's own outlink records are left alone, since they would add nothing but its
 * guesses.
 */
public final class WarcReader implements FormatReader {
  private static final Pattern START = Pattern.compile("\\s*WARC/\\d+\\.\\d+\\r?(\\n|$)");
  private static final Pattern WAT_START = Pattern.compile("\\s*\\{\\s*\"(Container|Envelope)\"");
  private static final int OK = 200;

  private final WarcRecords records;
  private final InputOptions options;
  private final EventBuilder events;
  private final JsonRecords wat;

  public WarcReader(OpenedInput content, EventBuilder events) {
    this(content.bytes(), content.options(), events);
  }

  public WarcReader(InputStream decompressed, InputOptions options, EventBuilder events) {
    records = new WarcRecords(decompressed);
    this.options = options;
    this.events = events;
    wat = new JsonRecords(new WatDialect(options), events);
  }

  /** Recognises a WARC file by its start or, if the first record is damaged, by a later header. */
  public static boolean recognizes(InputSample sample) {
    return START.matcher(sample.head()).lookingAt()
        || sample.lines().stream().anyMatch(line -> line.startsWith("WARC-Record-ID: <"));
  }

  public static boolean recognizes(byte[] value) {
    return value.length > 0
        && value[0] == 'W'
        && START.matcher(new String(value, 0, Math.min(value.length, 16), ISO_8859_1)).lookingAt();
  }

  @Override
  public boolean next() throws IOException {
    try {
      Optional<WarcRecord> record = records.next();
      if (record.isEmpty()) {
        return false;
      }
      read(record.get());
    } catch (BadRecordException e) {
      events.reject(e.reason(), records.target());
    }
    return true;
  }

  @Override
  public String position() {
    return records.position();
  }

  private void read(WarcRecord record) throws BadRecordException {
    String type = record.header("WARC-Type").toLowerCase(Locale.ROOT);
    switch (type) {
      case "response", "resource" -> {
        if (Urls.parse(records.target()) instanceof ParsedUrl.OtherScheme) {
          events.skip();
        } else {
          read(
              record,
              type.equals("response") ? HttpResponse.parse(record.block()) : asResponse(record));
        }
      }
      case "metadata" -> readIfWat(record);
      case "warcinfo", "request" -> {}
      case "" -> throw new BadRecordException("the WARC record has no WARC-Type");
      default -> events.skip();
    }
  }

  private void read(WarcRecord record, HttpResponse response) throws BadRecordException {
    long time = EventTimes.parse(record.header("WARC-Date"));
    if (time == Event.NO_TIME) {
      throw new BadRecordException("the WARC record has no WARC-Date");
    }
    FetchResult fetch =
        new FetchResult(
            records.target(),
            time,
            response.status(),
            name -> response.values(name).stream().map(WarcReader::escapeRawBytes).toList());
    String contentType = fetch.contentType();
    if (fetch.hasContent()
        && (contentType.isEmpty() ? !record.oversized() : HtmlParser.isHtmlType(contentType))) {
      refuseIfOversized(record);
      HttpBody body = response.body();
      if (!contentType.isEmpty() || HtmlParser.looksLikeHtml(body.bytes())) {
        boolean whole =
            body.whole()
                && record.header("WARC-Truncated").isEmpty()
                && record.header("WARC-Segment-Number").isEmpty();
        PageLinks links = HtmlParser.parse(body.bytes(), contentType, options.allLinks());
        fetch.sendPage(links, whole, options, events);
        return;
      }
    }
    fetch.sendWithoutPage(events);
  }

  /** Reads a metadata record only if it is WAT, since other programs keep their own JSON there. */
  private void readIfWat(WarcRecord record) throws BadRecordException {
    ByteBuffer json = record.block();
    int start = json.arrayOffset();
    if (WAT_START
        .matcher(new String(json.array(), start, Math.min(json.limit(), 32), ISO_8859_1))
        .lookingAt()) {
      refuseIfOversized(record);
      wat.parse(json.array(), start, start + json.limit());
    }
  }

  /** A resource record holds a body with no HTTP around it. */
  private static HttpResponse asResponse(WarcRecord record) {
    return new HttpResponse(
        OK, MessageHeaders.of("Content-Type", record.header("Content-Type")), record.block());
  }

  private static void refuseIfOversized(WarcRecord record) throws BadRecordException {
    if (record.oversized()) {
      throw new BadRecordException(InputLimits.exceeded("the record", InputLimits.RECORD_BYTES));
    }
  }

  /** Browsers take the raw bytes of a {@code Location} as escapes, whatever their encoding. */
  private static String escapeRawBytes(String value) {
    StringBuilder escaped = new StringBuilder(value.length());
    for (int at = 0; at < value.length(); at++) {
      char next = value.charAt(at);
      if (next < 0x80) {
        escaped.append(next);
      } else {
        escaped.append("%%%02X".formatted((int) next));
      }
    }
    return escaped.toString();
  }
}
