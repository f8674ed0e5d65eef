package gridless.bench;

import gridless.command.SamplesTest;
import gridless.imagej.Sample;
import gridless.imagej.display.Picture;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** The manual's picture of each sample, as a batch draws it. */
final class AssayPictures {
  private AssayPictures() {}

  static void draw(Path folder) throws IOException {
    for (Sample sample : Sample.values()) {
      ImageIO.write(
          Picture.of(SamplesTest.analysed(sample)),
          "png",
          folder.resolve("assay-" + sample.word() + ".png").toFile());
    }
  }
}
