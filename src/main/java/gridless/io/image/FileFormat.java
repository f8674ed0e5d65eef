package gridless.io.image;

import gridless.io.Refusals;
import gridless.io.sound.Reading;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.zip.GZIPInputStream;

/** The formats of image files, told by their first bytes, or else by their ending. */
enum FileFormat {
  ND2("Nikon ND2", "\u00da\u00ce\u00be\n", "nd2"),
  CZI("Zeiss CZI", "ZISRAWFILE", "czi"),
  ZVI("Zeiss ZVI", "", "zvi"),
  LIF("Leica LIF", "p\0\0\0....\\*", "lif|lof|xlef|lei"),
  OIR("Olympus OIR", "OLYMPUSRAWFORMAT", "oir"),
  OIB("Olympus OIB and OIF", "", "oib|oif"),
  VSI("Olympus VSI", "", "vsi|ets"),
  IMS("Imaris IMS", "", "ims"),
  DV("DeltaVision DV", "", "dv|r3d"),
  MRC("MRC", ".{208}MAP ", "mrcs?"),
  DM("Gatan DM3 and DM4", "", "dm[34]"),
  ICS("ICS", "..ics_version", "ics|ids"),
  ND("MetaMorph ND", "", "nd"),
  SLD("SlideBook SLD", "", "sldy?"),
  SIF("Andor SIF", "Andor Technology", "sif"),
  SPE("Princeton SPE", "", "spe"),
  MSR("Imspector MSR and OBF", "OMAS_BF", "msr|obf"),
  NRRD("NRRD", "NRRD", "nrrd"),
  NIFTI("NIfTI", "", "nii(\\.gz)?"),
  JP2("JPEG 2000", "\0\0\0\fjP  ", "jp2|j2k"),
  HDF5("HDF5", "\u0089HDF", "h5|hdf5"),
  AVI("AVI", "RIFF....AVI ", "avi"),
  DICOM("DICOM", ".{128}DICM", "dcm"),
  TIFF("TIFF", "II[*+]\0|MM\0[*+]", ""),
  PNG("PNG", "\u0089PNG", ""),
  JPEG("JPEG", "\u00ff\u00d8\u00ff", ""),
  GIF("GIF", "GIF8", ""),
  BMP("BMP", "BM.{13}\0\0\0", ""),
  PGM("PGM", "P[1-6]\\s", ""),
  FITS("FITS", "SIMPLE *=", ""),
  GZIPPED_FITS("FITS", "", ""),
  SOUND("sound", "", ""),
  UNKNOWN("unknown", "", "");

  private final String title;
  private final String magic;
  private final String endings;

  FileFormat(String title, String magic, String endings) {
    this.title = title;
    this.magic = magic;
    this.endings = endings;
  }

  String title() {
    return title;
  }

  /** Whether it is an instrument's own format, for which there is no reader but Bio-Formats. */
  boolean needsBioFormats() {
    return compareTo(AVI) < 0;
  }

  static FileFormat of(File file) throws IOException {
    String head = head(file);
    // A VSI file is a TIFF that holds only a preview.
    if (VSI.names(file)) {
      return VSI;
    }
    for (FileFormat format : values()) {
      if (format.begins(head)) {
        return format;
      }
    }
    if (head.startsWith("\u001f\u008b")) {
      try (InputStream stored = Files.newInputStream(file.toPath());
          InputStream stream = new GZIPInputStream(stored)) {
        if (FITS.begins(head(stream, 80))) {
          return GZIPPED_FITS;
        }
      } catch (IOException failure) {
        throw Refusals.ownOrDamaged("its gzip data cannot be expanded", failure);
      }
    }
    for (FileFormat format : values()) {
      if (format.names(file)) {
        return format;
      }
    }
    // Old DICOM files have no preamble, and begin with their first group.
    return Reading.isSound(file) ? SOUND : head.matches("(?s)[\2\10]\0.\0.*") ? DICOM : UNKNOWN;
  }

  private boolean begins(String head) {
    return !magic.isEmpty() && head.matches("(?s)(" + magic + ").*");
  }

  private boolean names(File file) {
    return !endings.isEmpty() && file.getName().matches("(?is).*\\.(" + endings + ")");
  }

  /** A file's first bytes, each as one character. */
  static String head(File file) throws IOException {
    try (InputStream stream = Files.newInputStream(file.toPath())) {
      return head(stream, 2048);
    }
  }

  private static String head(InputStream stream, int size) throws IOException {
    byte[] head = new byte[size];
    return new String(head, 0, Math.max(0, stream.read(head)), StandardCharsets.ISO_8859_1);
  }
}
