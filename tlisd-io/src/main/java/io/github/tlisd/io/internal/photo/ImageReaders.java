package io.github.tlisd.io.internal.photo;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;

/**
 * Our decoders, by name. ImageIO would find them through service files, which a shaded jar loses
 * and a host's class loader hides; and adding them to its registry would change the host's own
 * reading.
 */
final class ImageReaders {
  private static final List<ImageReaderSpi> OURS =
      List.of(
          jpeg(), new TIFFImageReaderSpi(), new BigTIFFImageReaderSpi(), new WebPImageReaderSpi());

  private ImageReaders() {}

  /** Those that know the format: ours, and then the JDK's and the application's. */
  static List<ImageReader> of(ImageInputStream in) throws IOException {
    List<ImageReader> readers = new ArrayList<>();
    for (ImageReaderSpi provider : OURS) {
      if (knows(provider, in)) {
        readers.add(provider.createReaderInstance());
      }
    }
    ImageIO.getImageReaders(in).forEachRemaining(readers::add);
    return readers;
  }

  private static boolean knows(ImageReaderSpi provider, ImageInputStream in) throws IOException {
    try {
      return provider.canDecodeInput(in);
    } catch (EOFException e) {
      return false;
    } finally {
      in.seek(0);
    }
  }

  /** It looks up the JDK's reader, on which it builds. */
  private static ImageReaderSpi jpeg() {
    var provider = new JPEGImageReaderSpi();
    provider.onRegistration(IIORegistry.getDefaultInstance(), ImageReaderSpi.class);
    return provider;
  }
}
