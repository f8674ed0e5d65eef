package gridless.imagej;

import gridless.image.Plane;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.scijava.Context;
import org.scijava.convert.ConvertService;

/** What a script passes as the image. It is that image which is searched, or none. */
public final class ImageInput {
  private ImageInput() {}

  public static ImagePlus of(Object given, Context context) {
    if (given instanceof ImagePlus) {
      return (ImagePlus) given;
    }
    // Fiji's own conversions keep a Dataset's axes and calibration, and look up titles.
    boolean bare = given.getClass().getName().startsWith("net.imglib2.");
    ImagePlus converted =
        bare ? null : context.service(ConvertService.class).convert(given, ImagePlus.class);
    if (converted != null && converted.getProcessor() != null) {
      return converted;
    }
    if (given instanceof RandomAccessibleInterval) {
      return copy((RandomAccessibleInterval<?>) given);
    }
    throw new IllegalArgumentException(
        "image must be an ImagePlus, a Dataset, an Img or an open image's title, not " + given);
  }

  /** A third dimension becomes the slices. The first pixel is at (0, 0), whatever its place. */
  private static ImagePlus copy(RandomAccessibleInterval<?> image) {
    Cursor<?> pixels = Views.flatIterable(image).cursor();
    int dimensions = image.numDimensions();
    if (dimensions < 2
        || dimensions > 3
        || !(image.randomAccess().setPositionAndGet(image.minAsLongArray()) instanceof RealType)) {
      throw new IllegalArgumentException(
          "an Img must have two or three dimensions and real pixels; pass others as a Dataset");
    }
    Plane.checkSize(image.dimension(0), image.dimension(1));
    ImageStack stack = new ImageStack((int) image.dimension(0), (int) image.dimension(1));
    while (pixels.hasNext()) {
      FloatProcessor plane = new FloatProcessor(stack.getWidth(), stack.getHeight());
      for (int i = 0; i < plane.getPixelCount(); i++) {
        plane.setf(i, ((RealType<?>) pixels.next()).getRealFloat());
      }
      stack.addSlice(plane);
    }
    return new ImagePlus("image", stack);
  }
}
