package gridless.command;

import ij.IJ;
import ij.ImageJ;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a macro file in an ImageJ with windows, and prints its Log. It needs a JVM of its own. */
public final class Screen {
  private Screen() {}

  public static void main(String[] args) throws Exception {
    try {
      new ImageJ(null, ImageJ.NO_SHOW);
      System.out.println(
          MiniFiji.macro("setBatchMode(false);" + Files.readString(Path.of(args[0]))));
      System.out.println(IJ.getLog());
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
