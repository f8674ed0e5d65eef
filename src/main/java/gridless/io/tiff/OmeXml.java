package gridless.io.tiff;

import gridless.io.SafeXml;
import ij.util.Tools;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** An element of OME-XML, of any version of the schema. */
final class OmeXml {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>/]");

  private final Element element;

  private OmeXml(Element element) {
    this.element = element;
  }

  /**
   * The root of the first description that is OME-XML. {@code warnings} hears if that is
   * unreadable.
   */
  static Optional<OmeXml> among(List<String> descriptions, List<String> warnings) {
    return descriptions.stream()
        .map(SafeXml::cleaned)
        .filter(text -> text.startsWith("<") && ROOT.matcher(text).find())
        .findFirst()
        .flatMap(text -> parse(text, warnings));
  }

  private static Optional<OmeXml> parse(String text, List<String> warnings) {
    Optional<OmeXml> root = SafeXml.root(text).map(OmeXml::new);
    if (!root.isPresent()) {
      warnings.add(
          unread(
              text.contains("<!DOCTYPE")
                  ? "has a DOCTYPE, which is unsafe to read"
                  : "is malformed"));
    }
    return root;
  }

  /** The warning that the XML could not be used, and why. */
  static String unread(String cause) {
    return "its OME-XML " + cause + ", so its axes, pixel size and times were not read";
  }

  /** The refusal of XML that makes no sense. The pixels can still be read without it. */
  static final class Invalid extends IllegalArgumentException {
    Invalid(String cause) {
      super(unread(cause));
    }
  }

  List<OmeXml> children(String name) {
    List<OmeXml> children = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element && name.equals(node.getLocalName())) {
        children.add(new OmeXml((Element) node));
      }
    }
    return children;
  }

  String content() {
    return element.getTextContent().trim();
  }

  /** An attribute; empty if there is none. */
  String text(String name) {
    return element.getAttribute(name).trim();
  }

  /** An attribute; NaN if there is none. */
  double number(String name) {
    return Tools.parseDouble(text(name));
  }

  /** An attribute that is 0 or more. */
  int count(String name, int otherwise) {
    if (!text(name).matches("\\d{0,9}")) {
      throw new Invalid("has no valid " + name);
    }
    return text(name).isEmpty() ? otherwise : Integer.parseInt(text(name));
  }
}
