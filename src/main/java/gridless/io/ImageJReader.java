package gridless.io;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.macro.Interpreter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets ImageJ open a file, without dialogs. It prints its complaints, even stack traces, and may
 * still return part of an image.
 */
public final class ImageJReader {
  private ImageJReader() {}

  /**
   * ImageJ's switches are global, and an error stops the calling macro even if it is redirected.
   */
  public static synchronized ImagePlus open(File file) throws IOException {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Interpreter macro = exchangeMacro(null);
    ImagePlus image;
    try {
      System.setOut(diverted(out, said));
      System.setErr(diverted(err, said));
      IJ.redirectErrorMessages(true);
      // Asking for the last message clears it.
      IJ.getErrorMessage();
      image = IJ.openImage(file.getAbsolutePath());
    } catch (RuntimeException damaged) {
      image = null;
    } finally {
      IJ.redirectErrorMessages(false);
      exchangeMacro(macro);
      System.setOut(out);
      System.setErr(err);
    }

    String complaint = Objects.toString(IJ.getErrorMessage(), said.toString("UTF-8")).trim();
    if (image == null
        || image.getWidth() == 0
        || image.getProcessor() == null
        || !complaint.isEmpty()) {
      throw Refusals.ofImageJ(complaint);
    }
    checkWhole(file, image.getOriginalFileInfo());
    ReaderNotes.warnOfSelection(image, image.getRoi());
    image.deleteRoi();
    image.setTitle(file.getName());
    return image;
  }

  /** Keeps what this thread prints, and passes on what others do. */
  private static PrintStream diverted(PrintStream usual, ByteArrayOutputStream kept)
      throws IOException {
    Thread reader = Thread.currentThread();
    return new PrintStream(
        new OutputStream() {
          @Override
          public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int from, int count) {
            if (Thread.currentThread().equals(reader)) {
              kept.write(bytes, from, count);
            } else {
              usual.write(bytes, from, count);
            }
          }
        },
        true,
        "UTF-8");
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

  /** ImageJ fills what a file lacks with zeros. */
  private static void checkWhole(File file, @Nullable FileInfo info) {
    if (info != null
        && info.getOffset() > 0
        && !file.getName().matches("(?is).*\\.gz")
        && info.compression <= FileInfo.COMPRESSION_NONE
        && info.fileType != FileInfo.BITMAP
        && info.fileType != FileInfo.GRAY12_UNSIGNED
        && info.getOffset()
                + (long) info.width * info.height * info.nImages * info.getBytesPerPixel()
            > file.length()) {
      throw Refusals.cutOff();
    }
  }
}
