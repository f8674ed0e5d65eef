package gridless.command;

/** Internal. Puts a failure in one line. */
public final class Failure {
  private Failure() {}

  /** Bad input is an {@link IllegalArgumentException}, whose message is written for users. */
  public static String describe(Throwable failure) {
    String message = failure.getMessage();
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more, or use a smaller image";
    }
    if (failure.getClass() == IllegalArgumentException.class && message != null) {
      return oneLine(message);
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return oneLine("internal error: " + failure + (trace.length > 0 ? " in " + trace[0] : ""));
  }

  /** Text without line breaks or other control characters. */
  public static String oneLine(String text) {
    return text.trim().replaceAll("\\s*\\p{Cntrl}+\\s*", " ");
  }
}
