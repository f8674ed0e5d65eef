package gridless.imagej;

import ij.ImagePlus;
import ij.process.ImageProcessor;

/**
 * Tells an 8-bit image whose pixels are only indices into a palette from one that shows measured
 * values.
 */
final class IndexedColours {
  private IndexedColours() {}

  /**
   * The brightness of each index, or none. A palette jumps from colour to colour, where a LUT runs
   * smoothly.
   */
  static float[] of(ImagePlus image) {
    if (image.getBitDepth() != 8 || image.isComposite()) {
      return new float[0];
    }
    ImageProcessor plane = image.getProcessor();
    float[] brightness = new float[256];
    double jumps = 0;
    for (int i = 0; i < brightness.length; i++) {
      brightness[i] = brightness(plane.getColorModel().getRGB(i));
      jumps += i == 0 ? 0 : Math.abs(brightness[i] - brightness[i - 1]);
    }
    return image.getType() == ImagePlus.COLOR_256 || jumps > 6 * 255 ? brightness : new float[0];
  }

  static float brightness(int rgb) {
    return (((rgb >> 16) & 255) + ((rgb >> 8) & 255) + (rgb & 255)) / 3f;
  }
}
