package gridless.io.image;

import gridless.io.SafeXml;
import gridless.io.TimeUnits;
import gridless.io.tiff.Metadata;
import ij.util.Tools;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * The time axis in the header of a LIF file. Bio-Formats gives that of a line scan as a height in
 * µm, and that of a movie only if there are time stamps.
 */
final class LeicaHeader {
  private static final String SOURCE = "the LIF header";

  /** Where the number of the header's characters is. They follow it. */
  private static final int LENGTH_AT = 9;

  // Values of DimID.
  private static final String Y_Z_OR_TIME = "[234]";
  private static final String TIME = "4";
  private static final String TILE = "10";

  private LeicaHeader() {}

  /** Mends what Bio-Formats says of a series, counted from 0. */
  static void complete(File file, int series, Metadata metadata) throws IOException {
    List<List<Element>> all = series(file);
    if (series >= all.size()) {
      metadata.warnings.add("its header was not understood; a line scan's rows may have a length");
      return;
    }

    boolean rows = true;
    for (Element axis : all.get(series)) {
      if (is(axis, TIME) && rows) {
        metadata.setLineInterval(SOURCE, step(axis));
      } else if (is(axis, TIME)) {
        metadata.setMissingInterval(SOURCE, step(axis));
      }
      rows &= !is(axis, Y_Z_OR_TIME);
    }
  }

  /** In seconds; 0 or NaN if there is none. */
  private static double step(Element axis) {
    return number(axis, "Length")
        * TimeUnits.seconds(axis.getAttribute("Unit"))
        / (number(axis, "NumberOfElements") - 1);
  }

  /** The axes of each series, as Bio-Formats counts them: each tile of a mosaic is one. */
  private static List<List<Element>> series(File file) throws IOException {
    List<List<Element>> series = new ArrayList<>();
    for (Element image : root(file).map(root -> below(root, "Image")).orElseGet(ArrayList::new)) {
      Node grandparent = image.getParentNode().getParentNode();
      List<Element> descriptions = below(image, "ImageDescription");
      if (descriptions.isEmpty() || grandparent.getNodeName().equals("ProcessingHistory")) {
        continue;
      }

      List<Element> axes = below(descriptions.get(0), "DimensionDescription");
      double tiles = 1;
      for (Element axis : axes) {
        tiles *= is(axis, TILE) ? number(axis, "NumberOfElements") : 1;
      }
      for (int tile = 0; tile < tiles; tile++) {
        series.add(axes);
      }
    }
    return series;
  }

  private static Optional<Element> root(File file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      if (in.length() < LENGTH_AT + Integer.BYTES) {
        return Optional.empty();
      }
      in.seek(LENGTH_AT);
      long size = 2L * Integer.reverseBytes(in.readInt());
      if (size < 0 || size > Math.min(in.length() - in.getFilePointer(), Integer.MAX_VALUE)) {
        return Optional.empty();
      }
      byte[] text = new byte[(int) size];
      in.readFully(text);
      return SafeXml.root(new String(text, StandardCharsets.UTF_16LE));
    }
  }

  private static List<Element> below(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagName(name);
    List<Element> elements = new ArrayList<>();
    for (int k = 0, count = nodes.getLength(); k < count; k++) {
      elements.add((Element) nodes.item(k));
    }
    return elements;
  }

  private static boolean is(Element axis, String ids) {
    return axis.getAttribute("DimID").trim().matches(ids);
  }

  private static double number(Element axis, String name) {
    return Tools.parseDouble(axis.getAttribute(name).trim());
  }
}
