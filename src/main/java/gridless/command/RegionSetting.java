package gridless.command;

import gridless.imagej.Guesses;
import gridless.imagej.Regions;
import gridless.imagej.Shapes;
import gridless.io.Failure;
import gridless.io.RoiFiles;
import gridless.io.image.Opening;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.io.RoiEncoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What the setting {@code regions} means for one input. */
final class RegionSetting {
  private static final String NAME = "{name}";
  private static final String ADVICE =
      ". To give each its own, set regions to a name such as {name}_rois.zip";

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

  private String named(File input) {
    return text.replace(NAME, input.getName().replaceFirst("(?<=.)\\.[^.]*$", ""));
  }

  /** The file that it names for an input, which need not exist. */
  Optional<File> file(File input) {
    if (isNone() || is("manager") || is("overlay")) {
      return Optional.empty();
    }
    File named = new File(named(input));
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

  /** What to tell a user who gives it to a whole batch, unless each input has its own regions. */
  Optional<String> doubtOfBatch() {
    if (is("manager")) {
      return Optional.of("every file gets the outlines that are now in the ROI Manager" + ADVICE);
    }
    if (isNone() || is("overlay") || text.contains(NAME)) {
      return Optional.empty();
    }
    return Optional.of(
        (new File(text).isAbsolute()
                ? "every file gets the regions of " + text
                : "all files of a folder get the regions of the file " + text + " in it")
            + ADVICE);
  }

  /**
   * Those of an image, or an {@link IllegalArgumentException} that says why not.
   *
   * @param windows whether it may name an open image, as it may not in a batch
   */
  Optional<Regions> of(ImagePlus image, boolean windows) {
    if (isNone()) {
      return Optional.empty();
    }
    FileInfo info = image.getOriginalFileInfo();
    boolean saved = info != null && info.directory != null && !info.directory.isEmpty();
    File input = saved ? new File(info.directory, info.fileName) : new File(image.getTitle());
    Optional<File> file = file(input);
    // Images of different folders may have one name, so the file beside each goes before a window.
    boolean hasOwnFile = saved && text.contains(NAME) && file.filter(File::isFile).isPresent();
    ImagePlus open =
        windows && file.isPresent() && !hasOwnFile ? WindowManager.getImage(named(input)) : null;
    if (open != null) {
      return Optional.of(ofWindow(open, image));
    }
    if (file.isPresent() && !saved && !new File(text).isAbsolute()) {
      throw new IllegalArgumentException(
          "regions needs an open image's title or a whole path, since the image is in no folder");
    }
    Regions regions = file.isPresent() ? read(existing(file.get()), image) : drawn(image);
    try {
      return Optional.of(regions.withChecksum(checksum(input)));
    } catch (IOException failure) {
      throw unusable(named(input), failure);
    }
  }

  private Regions drawn(ImagePlus image) {
    return is("manager")
        ? outlines(Guesses.managed(), "the ROI Manager", image)
        : outlines(Shapes.overlay(image).collect(Collectors.toList()), "the overlay", image);
  }

  private static Regions ofWindow(ImagePlus labels, ImagePlus image) {
    try {
      return Regions.ofLabels(labels, image);
    } catch (IllegalArgumentException failure) {
      throw unusable(labels.getTitle(), failure);
    }
  }

  private static IllegalArgumentException unusable(String name, Exception failure) {
    return new IllegalArgumentException(
        "the regions of " + name + " cannot be used: " + Failure.describe(failure), failure);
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
      throw unusable(file.getName(), failure);
    }
  }
}
