package gridless.io.tiff;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import gridless.io.Refusals;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.IIOException;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** An open TIFF or BigTIFF file: its pages' tags, and its bytes. */
final class TiffFile implements Closeable {
  final List<TiffPage> pages = new ArrayList<>();
  final ByteOrder order;
  final long length;
  private final ImageInputStream stream;

  TiffFile(File file) throws IOException {
    length = file.length();
    stream =
        new FileImageInputStream(file) {
          @Override
          public void seek(long position) throws IOException {
            if (position < 0 || position > length) {
              throw new EOFException();
            }
            super.seek(position);
          }
        };
    try {
      int count = countPages();
      order = stream.getByteOrder();
      stream.seek(0);
      CompoundDirectory directories = (CompoundDirectory) new TIFFReader().read(stream);
      if (count == 0 || directories.directoryCount() != count) {
        throw new IIOException("pages are missing");
      }
      for (int i = 0; i < count; i++) {
        pages.add(new TiffPage(directories.getDirectory(i)));
      }
    } catch (EOFException end) {
      stream.close();
      throw Refusals.cutOff();
    } catch (IIOException | RuntimeException damaged) {
      stream.close();
      throw Refusals.damaged("its list of pages cannot be read", damaged);
    }
  }

  /** The library stops without a word where the chain of pages leaves the file. */
  private int countPages() throws IOException {
    stream.setByteOrder(
        stream.readShort() == TIFF.BYTE_ORDER_MARK_BIG_ENDIAN
            ? ByteOrder.BIG_ENDIAN
            : ByteOrder.LITTLE_ENDIAN);
    boolean big = stream.readShort() == TIFF.BIGTIFF_MAGIC;
    stream.seek(big ? 8 : 4);
    Set<Long> seen = new HashSet<>();
    while (true) {
      long next = big ? stream.readLong() : stream.readUnsignedInt();
      // A camera that streams pages may point at where the next one would have gone.
      if (next == 0 || (next == length && !seen.isEmpty()) || !seen.add(next)) {
        return seen.size();
      }
      stream.seek(next);
      long entries = big ? stream.readLong() : stream.readUnsignedShort();
      stream.seek(stream.getStreamPosition() + entries * (big ? 20 : 12));
    }
  }

  /**
   * Where the values of a tag of the first page of a classic TIFF begin, if they are not in the
   * tag.
   */
  long valuesOf(int tag) throws IOException {
    long page = Integer.toUnsignedLong(numbers(4, 4).getInt());
    ByteBuffer entries = numbers(page + 2, 12L * Short.toUnsignedInt(numbers(page, 2).getShort()));
    for (int at = 0; at < entries.limit(); at += 12) {
      if (Short.toUnsignedInt(entries.getShort(at)) == tag) {
        return Integer.toUnsignedLong(entries.getInt(at + 8));
      }
    }
    throw Refusals.damaged("its list of tags cannot be read", null);
  }

  /** So many bytes, in the file's order. */
  ByteBuffer numbers(long offset, long count) throws IOException {
    return ByteBuffer.wrap(read(offset, count)).order(order);
  }

  synchronized byte[] read(long offset, long count) throws IOException {
    checkRange(offset, count);
    if (count > Integer.MAX_VALUE - 8) {
      throw Refusals.unsupported("TIFF with strips of more than 2 GB");
    }
    byte[] bytes = new byte[(int) count];
    stream.seek(offset);
    stream.readFully(bytes);
    return bytes;
  }

  void checkRange(long offset, long count) {
    if (offset < 0 || count < 0 || count > length - offset) {
      throw Refusals.cutOff();
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
