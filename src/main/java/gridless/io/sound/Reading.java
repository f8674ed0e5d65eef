package gridless.io.sound;

import gridless.signal.Recording;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import net.imglib2.img.array.ArrayImgs;

/** How a signal file is to be read. */
public final class Reading {
  private static final String OTHER_SOUND =
      "(?s)(fLaC|OggS|ID3|\u00ff[\u00fb\u00fa\u00f3\u00f2\u00f1\u00f9]|FORM....AIF|....ftypM4A|\\.snd|caff|wvpk).*";

  /** The track, from 1; 0 means the first. With I/Q it is I, and the next is Q. */
  final int track;

  final boolean iq;

  /** Samples a second, or 0 to take them from the file. */
  final double rate;

  public Reading(int track, boolean iq, double rate) {
    if (track < 0) {
      throw new IllegalArgumentException("channel must be 0 or more, not " + track);
    }
    if (!(rate >= 0 && Double.isFinite(rate))) {
      throw new IllegalArgumentException("rate must be 0 or more, not " + rate);
    }
    this.track = Math.max(1, track);
    this.iq = iq;
    this.rate = rate;
  }

  public int track() {
    return track;
  }

  /** Whether a file begins as a sound does, or is named like one or like text. */
  public static boolean isSignal(File file) throws IOException {
    return hasEnding(file) || isSound(file);
  }

  /** Whether a file begins as a sound does, in any format. */
  public static boolean isSound(File file) throws IOException {
    String head = head(file);
    return Wav.recognises(head) || head.matches(OTHER_SOUND);
  }

  /** Whether a file is named like a sound or like text. */
  public static boolean hasEnding(File file) {
    return file.getName()
        .matches("(?is).*\\.(wave?|csv|tsv|txt|dat|mp3|flac|ogg|m4a|aiff?|aac|opus|w4v|wac)");
  }

  /** Reads a WAV or text file, or throws an {@link IllegalArgumentException} that says why not. */
  public Recording read(File file) throws IOException {
    if (!file.isFile()) {
      throw new IllegalArgumentException(
          file.isDirectory() ? file + " is a folder" : "there is no file " + file);
    }
    String head = head(file);
    if (head.matches(OTHER_SOUND) || head.startsWith("ftyp", 4)) {
      throw new IllegalArgumentException(
          "MP3, FLAC, Ogg, AAC, AIFF, AU, CAF and WavPack are not supported; convert it to WAV");
    }
    if (Wav.recognises(head)) {
      return Wav.read(file, this);
    }
    if (file.getName().matches("(?is).*\\.wave?")) {
      throw new IllegalArgumentException("the file does not begin as a WAV file does");
    }
    return SignalColumns.read(file, this);
  }

  private static String head(File file) throws IOException {
    try (InputStream stream = Files.newInputStream(file.toPath())) {
      byte[] head = new byte[12];
      return new String(head, 0, Math.max(0, stream.read(head)), StandardCharsets.ISO_8859_1);
    }
  }

  /** The values that make one sample. */
  int parts() {
    return iq ? 2 : 1;
  }

  /** Refuses a file with too few tracks. */
  void check(int tracks, String noun) {
    if (track - 1L + parts() > tracks) {
      throw new IllegalArgumentException(
          (iq
                  ? "I/Q needs " + noun + "s " + track + " and " + (track + 1L)
                  : "there is no " + noun + " " + track)
              + ": the file has "
              + tracks);
    }
  }

  /**
   * Wraps samples, I and Q in turn if they are complex. {@code source} is that of a rate not given.
   */
  Recording wrap(float[] values, double perSecond, String source) {
    Recording.checkLength(values.length / parts());
    return new Recording(
        iq
            ? ArrayImgs.complexFloats(values, values.length / 2)
            : ArrayImgs.floats(values, values.length),
        perSecond,
        rate > 0 ? "given" : source);
  }
}
