package gridless.batch;

import gridless.imagej.Shapes;
import gridless.imagej.result.ImageResult;
import gridless.io.Disk;
import gridless.io.image.ImageJTiff;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.io.FileInfo;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Writes the results of an open image as a batch would. They need a file to belong to, so an image
 * that is in none as it now stands is saved beside them.
 */
public final class ReviewFiles {
  private final Job job;
  private final File input;
  private final byte[] copy;
  private final Path folder;

  /** Writes nothing yet. */
  public ReviewFiles(Path folder, ImagePlus image, Job job) throws IOException {
    this.folder = folder;
    this.job = job;
    Optional<File> own = fileOf(image);
    copy = own.isPresent() ? new byte[0] : ImageJTiff.encode(inMemory(image), drawnByUser(image));
    Path free = folder.resolve(copyName(image, 0));
    for (int k = 1; !own.isPresent() && Files.exists(free) && !holdsCopy(free); k++) {
      free = folder.resolve(copyName(image, k));
    }
    input = own.orElse(free.toFile());
  }

  /** Those may be the regions. */
  private static List<Roi> drawnByUser(ImagePlus image) {
    return Shapes.overlay(image)
        .filter(roi -> roi.getProperty(Shapes.OWNER) == null)
        .collect(Collectors.toList());
  }

  private static ImagePlus inMemory(ImagePlus image) {
    if (!image.getStack().isVirtual()) {
      return image;
    }
    ImageStack stack = new ImageStack();
    for (int n = 1; n <= image.getStackSize(); n++) {
      stack.addSlice(image.getStack().getProcessor(n));
    }
    ImagePlus copy = image.createImagePlus();
    copy.setStack(stack, image.getNChannels(), image.getNSlices(), image.getNFrames());
    copy.setOpenAsHyperStack(image.isHyperStack());
    return copy;
  }

  private boolean holdsCopy(Path file) throws IOException {
    return Files.size(file) == copy.length && Arrays.equals(Files.readAllBytes(file), copy);
  }

  /** The file that an image was opened from, if it is unchanged and alone in it. */
  static Optional<File> fileOf(ImagePlus image) {
    FileInfo info = image.getOriginalFileInfo();
    if (info == null
        || info.directory == null
        || image.changes
        || !image.getTitle().equals(info.fileName)
        || info.width != image.getWidth()
        || info.height != image.getHeight()) {
      return Optional.empty();
    }
    return Optional.of(new File(info.directory, info.fileName)).filter(File::isFile);
  }

  static String copyName(ImagePlus image, int number) {
    String stem = image.getTitle().replaceFirst("(?i)\\.tiff?$", "");
    return stem.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.", "_")
        + (number == 0 ? "" : "-" + number)
        + ".tif";
  }

  /** The file that vouches for the others. If it is there, they would be replaced. */
  public Path record() {
    return folder.resolve(input.getName() + "." + job.name() + ".json");
  }

  /** Whether the image is saved too. */
  public boolean copiesImage() {
    return copy.length > 0;
  }

  public void write(ImageResult results, String summary, int corrections) throws IOException {
    if (copiesImage()) {
      Disk.write(input.toPath(), copy);
    }
    new ResultFiles(folder, Input.of(Collections.singletonList(input), job, null).get(0), job)
        .reviewed(results, corrections)
        .write(
            new Outputs(results, summary, true, Collections.emptyMap()),
            Collections.singleton(input.getCanonicalFile()));
  }
}
