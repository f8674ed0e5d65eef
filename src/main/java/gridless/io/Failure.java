package gridless.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Internal. Puts a failure in one line. */
public final class Failure {
  private Failure() {}

  /** Bad input is an {@link IllegalArgumentException}, whose message is written for users. */
  public static String describe(Throwable failure) {
    String message = failure.getMessage();
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more, or use a smaller image";
    }
    if (failure instanceof FileSystemException) {
      FileSystemException fault = (FileSystemException) failure;
      return oneLine(
          "cannot use "
              + (fault.getOtherFile() == null ? fault.getFile() : fault.getOtherFile())
              + ": "
              + reason(fault));
    }
    if (failure instanceof InvalidPathException) {
      return oneLine(
          "this system cannot spell the name "
              + ((InvalidPathException) failure).getInput()
              + "; set a UTF-8 locale");
    }
    if (failure instanceof IOException) {
      return oneLine(String.valueOf(message));
    }
    if (failure.getClass() == IllegalArgumentException.class && message != null) {
      return oneLine(message);
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return oneLine("internal error: " + failure + (trace.length > 0 ? " in " + trace[0] : ""));
  }

  static String reason(FileSystemException fault) {
    return fault instanceof AccessDeniedException
        ? "no permission"
        : fault instanceof NoSuchFileException
            ? "it is not there"
            : fault instanceof FileAlreadyExistsException
                ? "it is a file, not a folder"
                : Objects.toString(fault.getReason(), "the system refuses it");
  }

  /** Text without line breaks or other control characters. */
  public static String oneLine(String text) {
    return text.trim().replaceAll("\\s*\\p{Cntrl}+\\s*", " ");
  }
}
