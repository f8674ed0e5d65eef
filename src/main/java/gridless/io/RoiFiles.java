package gridless.io;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Reads what ImageJ's ROI Manager saves: one ROI, or an archive of them. */
public final class RoiFiles {
  private RoiFiles() {}

  /** Going by its name. */
  public static boolean isOne(File file) {
    return file.getName().matches("(?is).*\\.(roi|zip)");
  }

  /** A ROI without a name gets that of its file, as in the ROI Manager. */
  public static List<Roi> read(File file) throws IOException {
    byte[] bytes = Files.readAllBytes(file.toPath());
    return decoded(
        file.getName().matches("(?is).*\\.roi")
            ? Collections.singletonMap(file.getName(), bytes)
            : unzipped(bytes));
  }

  /** The ROIs among the entries of an archive. Those that macOS adds are hidden. */
  public static List<Roi> decoded(Map<String, byte[]> entries) {
    List<Roi> rois = new ArrayList<>();
    entries.forEach(
        (name, bytes) -> {
          if (name.matches("(?is)(.*/)?[^./][^/]*\\.roi")) {
            Roi roi;
            try {
              roi = RoiDecoder.openFromByteArray(bytes);
            } catch (IndexOutOfBoundsException | NegativeArraySizeException truncated) {
              roi = null;
            }
            if (roi == null) {
              throw new IllegalArgumentException(name + " is no ROI, or is damaged");
            }
            if (roi.getName() == null) {
              roi.setName(name.replaceFirst("(?is)(.*/)?(.*)\\.roi", "$2"));
            }
            rois.add(roi);
          }
        });
    return rois;
  }

  /** The entries of an archive, by their names. */
  public static Map<String, byte[]> unzipped(byte[] archive) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      byte[] buffer = new byte[1 << 12];
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int count = zip.read(buffer); count >= 0; count = zip.read(buffer)) {
          bytes.write(buffer, 0, count);
        }
        entries.put(entry.getName(), bytes.toByteArray());
      }
    }
    return entries;
  }
}
