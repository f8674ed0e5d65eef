package gridless.io.tiff;

import gridless.io.UnitNames;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What OME-XML says that an image's axes measure: in µm and seconds, so that files agree. */
public final class OmeMetadata {
  static final String SOURCE = "OME-XML";

  private OmeMetadata() {}

  /** That of a whole series, counted from 1, of the XML that another reader made of its file. */
  public static Metadata of(String xml, int series, int channels, int frames, String source) {
    Metadata metadata = new Metadata();
    OmeXml.among(Collections.singletonList(xml), metadata.warnings)
        .map(root -> root.children("Image").get(series - 1).children("Pixels").get(0))
        .ifPresent(
            pixels ->
                read(
                    pixels,
                    IntStream.range(0, channels).toArray(),
                    IntStream.range(0, frames).toArray(),
                    metadata));
    metadata.provenance.axes = source;
    metadata.provenance.pixelSize = metadata.provenance.pixelSize.replace(SOURCE, source);
    metadata.provenance.interval = metadata.provenance.interval.replace(SOURCE, source);
    return metadata;
  }

  /** From the element Pixels, for the channels and the frames with these numbers. */
  static void read(OmeXml pixels, int[] channels, int[] frames, Metadata metadata) {
    List<OmeXml> named = pixels.children("Channel");
    Arrays.stream(channels)
        .filter(c -> c < named.size())
        .forEach(c -> metadata.channelNames.add(named.get(c).text("Name")));

    metadata.setPixelSize(
        SOURCE, "um", microns(pixels, "X"), microns(pixels, "Y"), microns(pixels, "Z"));
    String unit = pixels.text("PhysicalSizeXUnit");
    if (Double.isNaN(UnitNames.microns(unit)) && !unit.equals("pixel")) {
      metadata.warnings.add(
          "its pixel size is in the unknown unit \"" + unit + "\", and was not used");
    }

    double step =
        pixels.number("TimeIncrement") * UnitNames.seconds(pixels.text("TimeIncrementUnit"));
    metadata.setInterval(SOURCE, step * (frames.length < 2 ? 1 : frames[1] - frames[0]));

    // A frame's time is that of its first plane.
    Map<Integer, Double> times = new HashMap<>();
    for (OmeXml plane : pixels.children("Plane")) {
      double time = plane.number("DeltaT") * UnitNames.seconds(plane.text("DeltaTUnit"));
      if (Double.isFinite(time)
          && plane.count("TheC", 0) == (channels.length > 0 ? channels[0] : 0)
          && plane.count("TheZ", 0) == 0) {
        times.put(plane.count("TheT", 0), time);
      }
    }
    // Frames that are in other files leave gaps in time.
    boolean gaps =
        IntStream.range(2, frames.length)
            .anyMatch(k -> frames[k] - frames[k - 1] != frames[1] - frames[0]);
    metadata.setTimeStamps(
        Arrays.stream(frames)
            .mapToDouble(
                t -> times.isEmpty() && gaps ? t * step : times.getOrDefault(t, Double.NaN))
            .toArray());
  }

  private static double microns(OmeXml pixels, String axis) {
    return pixels.number("PhysicalSize" + axis)
        * UnitNames.microns(pixels.text("PhysicalSize" + axis + "Unit"));
  }
}
