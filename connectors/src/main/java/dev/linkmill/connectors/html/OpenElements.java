package dev.linkmill.connectors.html;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The open templates, and the open elements of SVG and MathML, which the standard calls foreign
 * content. Other HTML elements are not kept, so an end tag that matches no open foreign element is
 * assumed to close an HTML element around them.
 *
 * <p>Every step that looks below the innermost element closes it, so the time stays linear.
 */
final class OpenElements {
  private enum Language {
    HTML,
    SVG,
    MATHML
  }

  /**
   * An open element.
   *
   * @param holdsHtml whether start tags inside the element are HTML, as in a foreignObject
   * @param inTemplate whether the element is a template or is inside one
   * @param inert whether the element's content is not part of the page
   */
  private record Open(
      HtmlElement element,
      Language language,
      boolean holdsHtml,
      boolean inTemplate,
      boolean inert) {}

  private static final Open PAGE = new Open(HtmlElement.OTHER, Language.HTML, true, false, false);

  private final Deque<Open> outer = new ArrayDeque<>();
  private Open innermost = PAGE;

  boolean inForeignContent() {
    return innermost.language() != Language.HTML;
  }

  boolean inTemplate() {
    return innermost.inTemplate();
  }

  /** A template's content is not part of the page, unless it is a declared shadow tree. */
  boolean isInert() {
    return innermost.inert();
  }

  /** Takes in a start tag, and returns whether it starts an HTML element. */
  boolean start(HtmlTokenizer tag, boolean closesItself) {
    if (!innermost.holdsHtml()) {
      if (!endsForeignContent(tag)) {
        boolean svgInAnnotation =
            tag.element() == HtmlElement.SVG && innermost.element() == HtmlElement.ANNOTATION_XML;
        openForeign(tag, svgInAnnotation ? Language.SVG : innermost.language());
        return false;
      }
      while (!innermost.holdsHtml()) {
        close();
      }
    }
    HtmlElement element = tag.element();
    if (element == HtmlElement.SVG || element == HtmlElement.MATH) {
      openForeign(tag, element == HtmlElement.SVG ? Language.SVG : Language.MATHML);
      return false;
    }
    if (element == HtmlElement.TEMPLATE && !closesItself) {
      boolean inert = isInert() || !tag.has(HtmlAttribute.SHADOWROOTMODE);
      open(new Open(element, Language.HTML, true, true, inert));
    }
    return true;
  }

  /** Takes in an end tag. */
  void end(HtmlElement element) {
    if (outer.isEmpty() || !canClose(element)) {
      return;
    }
    while (innermost.element() != element && isClosedOnTheWayTo(element)) {
      close();
    }
    if (innermost.element() == element) {
      close();
    }
  }

  /**
   * An unknown end tag, or that of an image, is likely a stray one of SVG. Those of body and head
   * close nothing.
   */
  private boolean canClose(HtmlElement element) {
    return switch (element) {
      case TEMPLATE -> inTemplate();
      case OTHER, BODY, HEAD, IMAGE -> false;
      default -> true;
    };
  }

  private boolean isClosedOnTheWayTo(HtmlElement element) {
    return !innermost.holdsHtml()
        || element == HtmlElement.TEMPLATE
        || (element == HtmlElement.SVG && innermost.language() == Language.SVG)
        || (element == HtmlElement.MATH && innermost.language() == Language.MATHML);
  }

  private void openForeign(HtmlTokenizer tag, Language language) {
    if (!tag.selfClosing() && tag.element() != HtmlElement.OTHER) {
      open(new Open(tag.element(), language, holdsHtml(tag, language), inTemplate(), isInert()));
    }
  }

  private void open(Open element) {
    outer.push(innermost);
    innermost = element;
  }

  private void close() {
    innermost = outer.pop();
  }

  /** Recognises what the standard calls integration points. */
  private static boolean holdsHtml(HtmlTokenizer tag, Language language) {
    return switch (tag.element()) {
      case FOREIGNOBJECT, DESC, TITLE -> language == Language.SVG;
      case MI, MO, MN, MS, MTEXT -> language == Language.MATHML;
      case ANNOTATION_XML -> {
        String type = tag.value(HtmlAttribute.ENCODING);
        yield language == Language.MATHML
            && (type.equalsIgnoreCase("text/html")
                || type.equalsIgnoreCase("application/xhtml+xml"));
      }
      default -> false;
    };
  }

  /**
   * These start tags show that the page has gone back to HTML without closing its SVG or MathML.
   */
  private static boolean endsForeignContent(HtmlTokenizer tag) {
    return switch (tag.element()) {
      case B, BIG, BLOCKQUOTE, BODY, BR, CENTER, CODE, DD, DIV, DL, DT, EM, EMBED -> true;
      case H1, H2, H3, H4, H5, H6, HEAD, HR, I, IMG, LI, LISTING, MENU, META, NOBR -> true;
      case OL, P, PRE, RUBY, S, SMALL, SPAN, STRIKE, STRONG, SUB, SUP, TABLE, TT, U, UL, VAR ->
          true;
      case FONT ->
          tag.has(HtmlAttribute.COLOR)
              || tag.has(HtmlAttribute.FACE)
              || tag.has(HtmlAttribute.SIZE);
      default -> false;
    };
  }
}
