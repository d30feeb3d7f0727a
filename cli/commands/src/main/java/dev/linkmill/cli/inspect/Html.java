package dev.linkmill.cli.inspect;

import dev.linkmill.cli.command.Terminal;
import java.util.Collection;
import java.util.List;
import org.jsoup.nodes.Element;

/** Builds HTML elements. Strings enter only as text, so no name of a node can become markup. */
final class Html {
  private Html() {}

  /**
   * @param selector a tag and its classes, as in {@code div.card.wide}
   * @param children elements and collections of them; anything else is text
   */
  static Element of(String selector, Object... children) {
    List<String> names = List.of(selector.split("\\.", -1));
    Element element = new Element(names.get(0));
    names.stream().skip(1).forEach(element::addClass);
    append(element, List.of(children));
    return element;
  }

  private static void append(Element parent, Object child) {
    if (child instanceof Collection<?> children) {
      children.forEach(each -> append(parent, each));
    } else if (child instanceof Element element) {
      parent.appendChild(element);
    } else {
      parent.appendText(Terminal.printable(child.toString()));
    }
  }
}
