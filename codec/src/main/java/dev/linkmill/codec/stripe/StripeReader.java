package dev.linkmill.codec.stripe;

import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.Section;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the stripe format, which docs/formats/stripe.md specifies. */
public final class StripeReader implements LinkReader {
  /** The names of the {@link #parameters}. */
  public static final String REACH = "k";

  public static final String CODE_BITS = "b";
  public static final String LINKS = "links in the stripe";

  /** The stripe, or null if the writer left it out because it saved nothing. */
  private final @Nullable Stripe stripe;

  private final LinkReader rest;

  /** Opens the stripe, if there is one, and has {@code restFormat} open the bytes that follow. */
  public StripeReader(Section section, Function<Section, LinkReader> restFormat) {
    stripe = Stripe.starts(section) ? new Stripe(section) : null;
    int restStart = stripe == null ? 0 : stripe.end();
    rest = restFormat.apply(section.slice(restStart, section.size() - restStart));
    if (stripe != null && stripe.nodeCount() != rest.nodeCount()) {
      throw section.corrupt(
          stripe.codesStart(),
          "a stripe has " + stripe.nodeCount() + " codes for " + rest.nodeCount() + " nodes");
    }
  }

  @Override
  public int nodeCount() {
    return rest.nodeCount();
  }

  @Override
  public long linkCount() {
    return rest.linkCount() + (stripe == null ? 0 : stripe.linkCount());
  }

  @Override
  public LinkCursor cursor() {
    return stripe == null ? rest.cursor() : new StripeCursor(stripe, rest.cursor());
  }

  @Override
  public Map<String, Long> bitsByComponent() {
    Map<String, Long> bits = new LinkedHashMap<>();
    if (stripe != null) {
      bits.put("stripe dictionary", (long) stripe.codesStart() * Byte.SIZE);
      bits.put("stripe codes", (long) (stripe.end() - stripe.codesStart()) * Byte.SIZE);
    }
    bits.putAll(rest.bitsByComponent());
    return bits;
  }

  /** Returns the parameters of the stripe, which are all 0 if the writer left it out. */
  @Override
  public Map<String, Long> parameters() {
    Map<String, Long> parameters = new LinkedHashMap<>();
    parameters.put(REACH, stripe == null ? 0L : stripe.diagonals().reach());
    parameters.put(CODE_BITS, stripe == null ? 0L : stripe.codeBits());
    parameters.put(LINKS, stripe == null ? 0L : stripe.linkCount());
    return parameters;
  }
}
