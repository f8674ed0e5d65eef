package gridless.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.io.Opener;
import ij.macro.Interpreter;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Opens files as Fiji does, but without dialogs, and refuses what ImageJ is known to misread. */
final class FijiFiles {
  private static final String UNREADABLE =
      "the file is damaged, cut off or of a kind that Fiji cannot open";

  private FijiFiles() {}

  static ImagePlus open(File file) throws IOException {
    boolean tiff = new Opener().getFileType(file.getAbsolutePath()) == Opener.TIFF;
    boolean unsigned = tiff && Repairs.checkTiff(file);
    return Repairs.mended(file, openQuietly(file), unsigned);
  }

  /**
   * ImageJ's switches are global, and an error stops the calling macro even if it is redirected.
   */
  private static synchronized ImagePlus openQuietly(File file) {
    Interpreter macro = exchangeMacro(null);
    IJ.redirectErrorMessages(true);
    ImagePlus image;
    try {
      image = IJ.openImage(file.getAbsolutePath());
    } catch (RuntimeException damaged) {
      throw new IllegalArgumentException(UNREADABLE, damaged);
    } finally {
      IJ.redirectErrorMessages(false);
      exchangeMacro(macro);
    }
    if (image == null || image.getWidth() == 0) {
      throw new IllegalArgumentException(UNREADABLE);
    }
    return image;
  }

  private static @Nullable Interpreter exchangeMacro(@Nullable Interpreter macro) {
    try {
      Field field = IJ.class.getDeclaredField("macroInterpreter");
      field.setAccessible(true);
      Interpreter before = (Interpreter) field.get(null);
      field.set(null, macro);
      return before;
    } catch (ReflectiveOperationException earlierImageJ) {
      return null;
    }
  }
}
