package gridless.io.tiff;

import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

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
        .map(text -> text.replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\ufeff]", " ").trim())
        .filter(text -> text.startsWith("<") && ROOT.matcher(text).find())
        .findFirst()
        .flatMap(text -> parse(text, warnings));
  }

  private static Optional<OmeXml> parse(String text, List<String> warnings) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // Without a document type there are no entities, so nothing outside the text is read.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return Optional.of(
          new OmeXml(builder.parse(new InputSource(new StringReader(text))).getDocumentElement()));
    } catch (ParserConfigurationException | SAXException | IOException failure) {
      warnings.add(
          unread(
              text.contains("<!DOCTYPE")
                  ? "has a DOCTYPE, which is unsafe to read"
                  : "is malformed"));
      return Optional.empty();
    }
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
