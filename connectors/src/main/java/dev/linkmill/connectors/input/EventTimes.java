package dev.linkmill.connectors.input;

import dev.linkmill.connectors.BadRecordException;
import dev.linkmill.store.event.Event;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the time of an event. */
public final class EventTimes {
  private static final Pattern MILLISECONDS = Pattern.compile("-?\\d{1,18}");
  private static final int DATE_LENGTH = "2000-01-01".length();

  private static final DateTimeFormatter ISO_8601 =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .optionalStart()
          .parseLenient()
          .appendOffset("+HH", "Z")
          .optionalEnd()
          .optionalEnd()
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .parseDefaulting(ChronoField.OFFSET_SECONDS, ZoneOffset.UTC.getTotalSeconds())
          .toFormatter(Locale.ROOT)
          .withChronology(IsoChronology.INSTANCE)
          .withResolverStyle(ResolverStyle.STRICT);

  private EventTimes() {}

  /**
   * Returns epoch milliseconds, or {@link Event#NO_TIME} for blank text. A time with no offset is
   * in UTC, and a blank may stand for the T.
   */
  public static long parse(String text) throws BadRecordException {
    String time = text.strip();
    if (time.isEmpty()) {
      return Event.NO_TIME;
    }
    if (MILLISECONDS.matcher(time).matches()) {
      return Long.parseLong(time);
    }
    if (time.indexOf(' ') == DATE_LENGTH) {
      time = time.substring(0, DATE_LENGTH) + 'T' + time.substring(DATE_LENGTH + 1);
    }
    try {
      return ISO_8601.parse(time, Instant::from).toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new BadRecordException("the time is neither ISO 8601 nor whole epoch milliseconds");
    }
  }
}
