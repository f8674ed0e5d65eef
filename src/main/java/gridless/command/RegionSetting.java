package gridless.command;

import gridless.imagej.Guesses;
import gridless.imagej.Regions;
import gridless.io.Failure;
import gridless.io.RoiFiles;
import gridless.io.image.Opening;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.io.RoiEncoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What the setting {@code regions} means for one input. */
final class RegionSetting {
  private final String text;

  RegionSetting(@Nullable String text) {
    this.text = text == null ? "" : text.trim();
  }

  private boolean is(String word) {
    return text.equalsIgnoreCase(word);
  }

  private boolean isNone() {
    return text.isEmpty() || is("none");
  }

  /** The file that it names for an input, which need not exist. */
  Optional<File> file(File input) {
    if (isNone() || is("manager") || is("overlay")) {
      return Optional.empty();
    }
    File named =
        new File(text.replace("{name}", input.getName().replaceFirst("(?<=.)\\.[^.]*$", "")));
    return Optional.of(
        named.isAbsolute()
            ? named
            : new File(input.getAbsoluteFile().getParentFile(), named.getPath()));
  }

  /** A checksum of what it takes from outside an input; empty if that is nothing. */
  OptionalLong checksum(File input) throws IOException {
    CRC32 crc = new CRC32();
    Optional<File> file = file(input);
    if (file.isPresent()) {
      crc.update(Files.readAllBytes(existing(file.get()).toPath()));
    } else if (is("manager")) {
      new Regions(Guesses.managed())
          .rois()
          .forEach(roi -> crc.update(RoiEncoder.saveAsByteArray(roi)));
    } else {
      return OptionalLong.empty();
    }
    return OptionalLong.of(crc.getValue());
  }

  private static File existing(File file) {
    if (!file.isFile()) {
      throw new IllegalArgumentException("there is no file " + file + " for the regions");
    }
    return file;
  }

  /** Those of an image, or an {@link IllegalArgumentException} that says why not. */
  Optional<Regions> of(ImagePlus image) {
    if (isNone()) {
      return Optional.empty();
    }
    FileInfo info = image.getOriginalFileInfo();
    boolean saved = info != null && info.directory != null && !info.directory.isEmpty();
    Optional<File> file =
        file(saved ? new File(info.directory, info.fileName) : new File(image.getTitle()));
    if (!file.isPresent()) {
      Overlay overlay = image.getOverlay();
      return Optional.of(
          outlines(
              is("manager")
                  ? Guesses.managed()
                  : Arrays.asList(overlay == null ? new Roi[0] : overlay.toArray()),
              is("manager") ? "the ROI Manager" : "the overlay",
              image));
    }
    if (!saved && !new File(text).isAbsolute()) {
      throw new IllegalArgumentException(
          "regions needs a whole path, since the image is in no folder");
    }
    return Optional.of(read(existing(file.get()), image));
  }

  private static Regions outlines(List<Roi> rois, String place, ImagePlus image) {
    Regions regions = new Regions(rois);
    if (regions.rois().isEmpty()) {
      throw new IllegalArgumentException(place + " has no area to take as a region");
    }
    return regions.checked(image);
  }

  private static Regions read(File file, ImagePlus image) {
    try {
      if (RoiFiles.isOne(file)) {
        return outlines(RoiFiles.read(file), "it", image);
      }
      ImagePlus labels = Opening.IN_FIJI.open(file);
      try {
        return Regions.ofLabels(labels, image);
      } finally {
        Opening.close(labels);
      }
    } catch (IOException | IllegalArgumentException failure) {
      throw new IllegalArgumentException(
          "the regions of " + file.getName() + " cannot be used: " + Failure.describe(failure),
          failure);
    }
  }
}
