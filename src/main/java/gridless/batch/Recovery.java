package gridless.batch;

import gridless.imagej.Origin;
import gridless.imagej.Source;
import gridless.imagej.result.ImageResult;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A copy of an image's unsaved corrections, which outlasts closing it, quitting and a crash. */
public final class Recovery {
  private final Path folder;

  /** Each image has a folder below the given one, by its title and its first plane's pixels. */
  public Recovery(Path top, ImagePlus image) {
    String key = image.getTitle() + " " + new Origin(Source.of(image, 0, true).get(0)).content();
    folder = top.resolve(UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)).toString());
  }

  public void write(Job job, ImageResult results, String summary, int corrections)
      throws IOException {
    new ResultFiles(
            folder, "unsaved", Collections.singletonMap("name", results.image.getTitle()), job)
        .reviewed(results, corrections)
        .write(
            new Outputs(results, summary, false, Collections.emptyMap()), Collections.emptySet());
  }

  /** The JSON file of what is kept. */
  public Optional<File> record() {
    return files().filter(file -> file.getName().endsWith(".json")).findFirst();
  }

  public void discard() throws IOException {
    for (File file : files().toArray(File[]::new)) {
      Files.deleteIfExists(file.toPath());
    }
    Files.deleteIfExists(folder);
  }

  private Stream<File> files() {
    File[] files = folder.toFile().listFiles();
    return files == null ? Stream.empty() : Arrays.stream(files);
  }
}
