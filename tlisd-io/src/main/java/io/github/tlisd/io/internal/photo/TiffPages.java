package io.github.tlisd.io.internal.photo;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import io.github.tlisd.io.internal.ChannelImageInput;
import io.github.tlisd.io.internal.FileFormat;
import io.github.tlisd.io.internal.Times;
import java.awt.Dimension;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The pages of a TIFF file, without its thumbnails, masks and pyramid levels. */
final class TiffPages implements Pages {
  private static final int SUBFILE_TYPE = 254;
  private static final int REDUCED_OR_MASK = 0b101;
  private static final int FLOAT_SAMPLES = 3;
  private static final int FLOAT_PREDICTOR = 3;
  private static final int DNG_VERSION = 50706;

  /** The photometric interpretations of a sensor's own values. */
  private static final Set<Long> SENSOR_DATA = Set.of(32803L, 34892L);

  private static final Pattern IMAGEJ_COUNT =
      Pattern.compile("(?s)ImageJ=.*\\nimages=(\\d{1,9})\\n.*");

  private final SeekableByteChannel channel;
  private final List<Directory> directories;
  private final int[] pages;

  private TiffPages(SeekableByteChannel channel, List<Directory> directories, int[] pages) {
    this.channel = channel;
    this.directories = directories;
    this.pages = pages;
  }

  static TiffPages of(SeekableByteChannel channel) throws IOException {
    List<Directory> directories =
        ImageDecoder.guarded(
            () -> {
              var all = (CompoundDirectory) new TIFFReader().read(new ChannelImageInput(channel));
              return IntStream.range(0, all.directoryCount()).mapToObj(all::getDirectory).toList();
            });
    long largest = directories.stream().mapToLong(TiffPages::pixels).max().orElse(0);
    if (largest == 0) {
      throw ImageDecoder.damaged(new EOFException());
    }
    int[] pages =
        IntStream.range(0, directories.size())
            .filter(k -> (number(directories.get(k), SUBFILE_TYPE, 0) & REDUCED_OR_MASK) == 0)
            .filter(k -> pixels(directories.get(k)) > largest / 3)
            .toArray();
    if (directories.stream().anyMatch(TiffPages::isRaw)
        || (pages.length == 0 && directories.get(0).getEntryById(TIFF.TAG_SUB_IFD) != null)) {
      new FileFormat(FileFormat.Kind.RAW, "a camera's raw file").requireReadable();
    }
    var found = new TiffPages(channel, directories, pages.length > 0 ? pages : new int[] {0});
    if (directories.size() == 1 && found.announced() > 1) {
      throw new IOException(
          "it is an ImageJ stack of "
              + found.announced()
              + " pictures with no index of them; save it as OME-TIFF");
    }
    return found;
  }

  int count() {
    return pages.length;
  }

  @Override
  public double[] seconds() {
    return DoubleStream.generate(() -> Double.NaN).limit(pages.length).toArray();
  }

  @Override
  public Dimension size() {
    Directory first = directories.get(pages[0]);
    return new Dimension(
        (int) number(first, TIFF.TAG_IMAGE_WIDTH, 1),
        (int) number(first, TIFF.TAG_IMAGE_HEIGHT, 1));
  }

  @Override
  public boolean isCutShort() throws IOException {
    return announced() > directories.size() || lastLinkLeadsNowhere();
  }

  @Override
  public List<Picture> read(int[] numbers, int size) throws IOException {
    List<Picture> pictures = new ArrayList<>();
    IOException failure = null;
    try (ImageDecoder decoder = decoder()) {
      for (int number : numbers) {
        Directory page = directories.get(pages[number]);
        long orientation = number(page, TIFF.TAG_ORIENTATION, 1);
        Entry time = page.getEntryById(TIFF.TAG_DATE_TIME);
        var exif =
            new Exif(
                orientation >= 1 && orientation <= 8 ? (int) orientation : 1,
                time == null ? null : Times.inHeader(time.getValueAsString()));
        try {
          pictures.add(decoder.read(pages[number], Integer.toString(number), size, exif));
        } catch (IOException e) {
          failure = e;
        }
      }
    }
    if (pictures.isEmpty() && failure != null) {
      throw failure;
    }
    return pictures;
  }

  Picture first(String name, int size, Exif exif) throws IOException {
    try (ImageDecoder decoder = decoder()) {
      return decoder.read(pages[0], name, size, exif);
    }
  }

  private ImageDecoder decoder() throws IOException {
    Directory first = directories.get(pages[0]);
    if (number(first, TIFF.TAG_PREDICTOR, 1) == FLOAT_PREDICTOR) {
      throw new IOException(
          "it is a TIFF with the floating-point predictor, which is not read; save it with no"
              + " predictor");
    }
    // TwelveMonkeys cuts floats off at 0 and 1. The JDK's reader keeps them.
    boolean jdk =
        number(first, TIFF.TAG_SAMPLE_FORMAT, 1) == FLOAT_SAMPLES
            && number(first, TIFF.TAG_BITS_PER_SAMPLE, 0) >= Float.SIZE;
    return ImageDecoder.of(
        new ChannelImageInput(channel),
        reader -> !jdk || !reader.getClass().getName().startsWith("com.twelvemonkeys"));
  }

  /** Outside the file or into damage, where the reader ends its list without a word. */
  private boolean lastLinkLeadsNowhere() throws IOException {
    try (var in = new ChannelImageInput(channel)) {
      in.setByteOrder(in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      boolean big = in.readShort() == TIFF.BIGTIFF_MAGIC;
      in.skipBytes(big ? 4 : 0);
      long link = big ? in.readLong() : in.readUnsignedInt();
      Set<Long> seen = new HashSet<>();
      for (int k = 0; link > 0 && seen.add(link); k++) {
        if (k == directories.size() || !hasPixels(directories.get(k))) {
          return true;
        }
        in.seek(link);
        in.skipBytes(big ? 20 * in.readLong() : 12L * in.readUnsignedShort());
        link = big ? in.readLong() : in.readUnsignedInt();
      }
      return false;
    } catch (EOFException e) {
      return directories.size() > 1;
    }
  }

  private static boolean hasPixels(Directory directory) {
    return IntStream.of(
            TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_TILE_OFFSETS, TIFF.TAG_JPEG_INTERCHANGE_FORMAT)
        .anyMatch(tag -> number(directory, tag, 0) > 0);
  }

  private int announced() {
    Entry description = directories.get(0).getEntryById(TIFF.TAG_IMAGE_DESCRIPTION);
    Matcher count =
        IMAGEJ_COUNT.matcher(description == null ? "" : String.valueOf(description.getValue()));
    return count.matches() ? Integer.parseInt(count.group(1)) : 0;
  }

  private static boolean isRaw(Directory directory) {
    return directory.getEntryById(DNG_VERSION) != null
        || SENSOR_DATA.contains(number(directory, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 0));
  }

  private static long pixels(Directory directory) {
    return number(directory, TIFF.TAG_IMAGE_WIDTH, 0) * number(directory, TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  /** The first value of a tag. */
  private static long number(Directory directory, int tag, long otherwise) {
    Entry entry = directory.getEntryById(tag);
    Object value = entry == null ? null : entry.getValue();
    if (value != null && value.getClass().isArray() && Array.getLength(value) > 0) {
      value = Array.get(value, 0);
    }
    return value instanceof Number number ? number.longValue() : otherwise;
  }
}
