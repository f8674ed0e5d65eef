package gridless.release;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/**
 * Puts the plugin's jar into a folder that can be served as an ImageJ update site. The versions
 * that the folder has stay listed, or the updater would take them for a user's own changes.
 */
public final class UpdateSite {
  static final String INDEX = "db.xml.gz";
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMddHHmmss");

  private UpdateSite() {}

  /** Takes the jar and the folder. */
  public static void main(String[] args) throws Exception {
    add(Path.of(args[0]), Path.of(args[1]), LocalDateTime.now(ZoneOffset.UTC));
  }

  static void add(Path jar, Path site, LocalDateTime time)
      throws IOException, ParserConfigurationException, SAXException, TransformerException {
    Document index = read(site.resolve(INDEX));
    Element plugin = (Element) index.getElementsByTagName("plugin").item(0);
    Element earlier = (Element) index.getElementsByTagName("version").item(0);
    String checksum = JarChecksum.of(jar);
    String stamp = STAMP.format(time);
    if (earlier != null) {
      if (!plugin.getAttribute("filename").startsWith("plugins/gridless-lines-")) {
        throw new IOException(site + " is the update site of something else");
      }
      if (earlier.getAttribute("checksum").equals(checksum)) {
        return;
      }
      Element previous = child(plugin, "previous-version");
      previous.setAttribute("filename", plugin.getAttribute("filename"));
      previous.setAttribute("checksum", earlier.getAttribute("checksum"));
      previous.setAttribute("timestamp", earlier.getAttribute("timestamp"));
      previous.setAttribute("timestamp-obsolete", stamp);
      plugin.removeChild(earlier);
    }
    String name = "plugins/" + jar.getFileName();
    plugin.setAttribute("filename", name);
    Element version = index.createElement("version");
    plugin.insertBefore(version, plugin.getFirstChild());
    version.setAttribute("checksum", checksum);
    version.setAttribute("timestamp", stamp);
    version.setAttribute("filesize", Long.toString(Files.size(jar)));
    child(version, "description").setTextContent("Finds filaments and lines by fitting them.");

    Files.createDirectories(site.resolve("plugins"));
    Files.copy(jar, site.resolve(name + "-" + stamp), StandardCopyOption.REPLACE_EXISTING);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(site.resolve(INDEX)))) {
      TransformerFactory.newInstance()
          .newTransformer()
          .transform(new DOMSource(index), new StreamResult(out));
    }
  }

  /** Without the file, an index of one plugin that has no version yet. */
  static Document read(Path file) throws IOException, ParserConfigurationException, SAXException {
    DocumentBuilder parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    if (Files.exists(file)) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        return parser.parse(in);
      }
    }
    Document index = parser.newDocument();
    index.appendChild(index.createElement("pluginRecords"));
    child(index.getDocumentElement(), "plugin");
    return index;
  }

  private static Element child(Element parent, String tag) {
    return (Element) parent.appendChild(parent.getOwnerDocument().createElement(tag));
  }
}
