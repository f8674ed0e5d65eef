package gridless.io;

import java.io.EOFException;
import org.jspecify.annotations.Nullable;

/** The causes for which an image file is refused, in the same words for every format. */
public final class Refusals {
  private Refusals() {}

  /** The refusal of a file that Bio-Formats may be able to read. */
  public static final class Unsupported extends IllegalArgumentException {
    private Unsupported(String kind) {
      super(kind + " is not supported; it needs Bio-Formats, as in Fiji");
    }
  }

  public static IllegalArgumentException because(String cause) {
    return new IllegalArgumentException(cause);
  }

  public static IllegalArgumentException cutOff() {
    return because("the file is cut off");
  }

  public static IllegalArgumentException sound() {
    return because("this is a sound, not an image; use chirps or spectrogram");
  }

  /** For a file that is in order, but of a kind that is not read. */
  public static IllegalArgumentException unsupported(String kind) {
    return new Unsupported(kind);
  }

  /** Libraries wrap a lack of memory, which is no fault of the file's: it is thrown as itself. */
  public static IllegalArgumentException damaged(String how, @Nullable Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        throw (OutOfMemoryError) cause;
      }
    }
    return new IllegalArgumentException("the file is damaged: " + how, failure);
  }

  /** Passes on one of the product's own refusals, and words a library's. */
  public static IllegalArgumentException ownOrDamaged(String how, Exception failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    if ((failure.getClass() == IllegalArgumentException.class || failure instanceof Unsupported)
        && trace.length > 0
        && trace[0].getClassName().matches("gridless\\.(?!shaded\\.).*")) {
      return (IllegalArgumentException) failure;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof EOFException) {
        return cutOff();
      }
    }
    return damaged(how, failure);
  }

  /** For a file that ImageJ did not open, from what it said. */
  public static IllegalArgumentException ofImageJ(String complaint) {
    if (complaint.matches("(?is).*(out of ?memory|OutOfMemory|available memory).*")) {
      throw new OutOfMemoryError(complaint);
    }
    if (complaint.contains("compressed DICOM")) {
      return unsupported("compressed DICOM");
    }
    String words = complaint.trim().replaceAll("\\s+", " ");
    return because(
        "ImageJ cannot open the file"
            + (words.isEmpty()
                ? ""
                : " (" + words.substring(0, Math.min(160, words.length())) + ")"));
  }
}
