package io.github.tlisd.io.internal;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a file is: by its first bytes, or where those say nothing, by its name.
 *
 * @param name as a message puts it, such as "a ZIP archive"
 */
public record FileFormat(Kind kind, String name) {
  /** How a file is read, if at all. */
  public enum Kind {
    /** A picture, which may turn out to be the first of several. */
    PHOTO,
    VIDEO,
    RAW,
    UNREAD_PICTURE,
    UNREAD_VIDEO,
    ARCHIVE,
    /** Nothing that could hold a frame. */
    OTHER
  }

  public static final FileFormat JPEG = new FileFormat(Kind.PHOTO, "a JPEG image");
  public static final FileFormat PNG = new FileFormat(Kind.PHOTO, "a PNG image");
  public static final FileFormat TIFF = new FileFormat(Kind.PHOTO, "a TIFF image");
  public static final FileFormat WEBP = new FileFormat(Kind.PHOTO, "a WebP image");
  public static final FileFormat GIF = new FileFormat(Kind.PHOTO, "a GIF image");
  private static final FileFormat VIDEO = new FileFormat(Kind.VIDEO, "a video");
  private static final FileFormat OTHER = new FileFormat(Kind.OTHER, "another file");

  /** Enough for three packets of a transport stream, wherever the first one starts. */
  private static final int HEAD_BYTES = 1024;

  private static final Pattern TEXT = Pattern.compile("[^\\x00-\\x08\\x0e-\\x1a]*");

  private static final String RAW_ENDINGS =
      "3fr|arw|cr[23w]|dcr|dng|erf|gpr|iiq|kdc|mef|mrw|nef|nrw|orf|pef|raf|raw|rw[2l]|sr[2fw]|x3f";

  /** These are ZIP files inside, but nobody takes them for archives. */
  private static final String DOCUMENT_ENDINGS =
      "doc[xm]|xls[xmb]|ppt[xm]|od[tspg]|jar|apk|epub|kmz|npz|numbers|pages|qgz|rds|rdata";

  private static final Pattern NO_VIDEO = Pattern.compile("wma|mka|" + DOCUMENT_ENDINGS);
  private static final Pattern PACKED =
      Pattern.compile("(?s).*\\.(tar|jpe?g|png|tiff?|bmp|mp4|avi)\\.(gz|bz2|xz|zst)");

  private record Rule(Pattern pattern, FileFormat format) {}

  private static final List<Rule> BY_CONTENT =
      List.of(
          rule("\\xff\\xd8\\xff", JPEG),
          rule("\\x89PNG", PNG),
          rule(
              "II\\*\\x00.{4}CR|II(RO|RS|U\\x00)|MMOR|II.{4}HEAPCCDR|FUJIFILMCCD|FOVb|\\x00MRM|.{4}ftypcrx",
              Kind.RAW, "a camera's raw file"),
          rule("II[*+]\\x00|MM\\x00[*+]", TIFF),
          rule("BM.{4}\\x00{4}", Kind.PHOTO, "a BMP image"),
          rule("RIFF.{4}WEBP", WEBP),
          rule("GIF8[79]a", GIF),
          rule(".{4}ftyp.{0,24}avi[fs]", Kind.UNREAD_PICTURE, "an AVIF image"),
          rule(".{4}ftyp(he[iv]|m[is]f1)", Kind.UNREAD_PICTURE, "a HEIC image"),
          rule("\\x00{3}\\x0cJXL ", Kind.UNREAD_PICTURE, "a JPEG XL image"),
          rule("\\x00{3}\\x0cjP  |\\xffO\\xffQ", Kind.UNREAD_PICTURE, "a JPEG 2000 image"),
          rule("8BPS\\x00", Kind.UNREAD_PICTURE, "a Photoshop image"),
          rule("v/1\\x01", Kind.UNREAD_PICTURE, "an OpenEXR image"),
          rule("P[56f]\\s+(#[^\\n]*\\s+)*\\d+\\s+\\d", Kind.UNREAD_PICTURE, "a Netpbm image"),
          rule("SIMPLE  =", Kind.UNREAD_PICTURE, "a FITS image"),
          rule("FFF\\x00", Kind.UNREAD_VIDEO, "a FLIR recording"),
          rule("\\.RMF", Kind.UNREAD_VIDEO, "a RealMedia video"),
          rule(".{4}ftypM4[ABP] ", OTHER),
          rule(".{4}ftyp|\\x00.{3}(moov|mdat|wide|free|skip)|RIFF.{4}AVI ", VIDEO),
          rule("\\x1aE\\xdf\\xa3|0&\\xb2u\\x8ef\\xcf\\x11|FLV\\x01|DKIF|DHAV|YUV4MPEG2", VIDEO),
          rule(
              "\\x00{2,3}\\x01([\\xba\\xb3\\xb0]|[g'G][BMXdnz\\xf4]|\\x09.\\x00|[@F]\\x01)", VIDEO),
          rule("(.{4})?G[\\x00-\\x7f].{186}(.{4})?G.{187}(.{4})?G(?<=\\x00.{0,400})", VIDEO),
          rule("PK\\x03\\x04", Kind.ARCHIVE, "a ZIP archive"),
          rule("7z\\xbc\\xaf", Kind.ARCHIVE, "a 7z archive"),
          rule("Rar!\\x1a", Kind.ARCHIVE, "a RAR archive"),
          rule(".{257}ustar", Kind.ARCHIVE, "a tar archive"));

  private static final List<Rule> BY_NAME =
      List.of(
          rule("jpe?g|jpe|jfif|mpo|png|tiff?|bmp|webp|gif", Kind.PHOTO, "an image"),
          rule(
              "mp4|m4v|mov|qt|3g[p2]|avi|mkv|webm|m2?ts|m2[tv]|ts|wmv|asf|mpe?g|vob|tod|f[l4]v|h?26[45]"
                  + "|avc|hevc|mjpe?g|ogv|ivf|obu|y4m|dav|dv|mxf",
              VIDEO),
          rule(RAW_ENDINGS, Kind.RAW, "a raw file (%s)"),
          rule(
              "hei[cf]|hif|avif|jx[lr]|jp[2x]|j2k|psd|xcf|p[bgpnf]m|tga|exr|fits|qoi|dcm|pcx|is2",
              Kind.UNREAD_PICTURE,
              "an image in the format %s"),
          rule(
              "rm|rmvb|seq|csq|ser|cine|braw|r3d|mlv|g64|tlv|wtv|swf",
              Kind.UNREAD_VIDEO,
              "a video in the format %s"),
          rule("zip|7z|rar|tar|t[gbx]z|iso|dmg", Kind.ARCHIVE, "a %s archive"));

  /** A file that cannot be opened is known by its name, and fails when it is read. */
  public static FileFormat of(Storage storage, String file) {
    try (SeekableByteChannel channel = storage.open(file)) {
      return of(channel, file);
    } catch (IOException e) {
      return of("", file);
    }
  }

  public static FileFormat of(SeekableByteChannel channel, String file) throws IOException {
    return of(new String(MediaFiles.head(channel, HEAD_BYTES), StandardCharsets.ISO_8859_1), file);
  }

  /** By its content alone. */
  public static FileFormat of(byte[] file) {
    return of(MediaFiles.textAt(file, 0, HEAD_BYTES), "");
  }

  private static FileFormat of(String head, String file) {
    String ending = ending(file);
    FileFormat named =
        BY_NAME.stream()
            .filter(rule -> rule.pattern.matcher(ending).matches())
            .map(rule -> rule.format.withEnding(ending))
            .findFirst()
            .orElse(OTHER);
    Optional<FileFormat> found =
        BY_CONTENT.stream()
            .filter(rule -> rule.pattern.matcher(head).lookingAt())
            .map(Rule::format)
            .findFirst();
    if (found.isEmpty()) {
      // TypeScript and translations share an ending with transport streams.
      return ending.equals("ts") && !head.isEmpty() && TEXT.matcher(head).matches() ? OTHER : named;
    }
    if (NO_VIDEO.matcher(ending).matches() && found.get().kind != Kind.PHOTO) {
      return OTHER;
    }
    // Most raw files are TIFFs that open with a thumbnail.
    return named.kind == Kind.RAW && found.get().equals(TIFF) ? named : found.get();
  }

  /** Whether the name alone is that of a video. */
  public static boolean isNamedAsVideo(String file) {
    return of("", file).kind == Kind.VIDEO;
  }

  /** Or that of a photo. */
  public static boolean isNamedAsMedia(String file) {
    return isNamedAsVideo(file) || of("", file).kind == Kind.PHOTO;
  }

  /** Says why a file of a format that is not read is not, and what to do about it. */
  public void requireReadable() throws IOException {
    String advice =
        switch (kind) {
          case PHOTO, VIDEO, OTHER -> "";
          case RAW -> "develop it to JPEG or TIFF";
          case UNREAD_PICTURE -> "convert it to JPEG, PNG or TIFF";
          case UNREAD_VIDEO -> "convert it to MP4";
          case ARCHIVE -> "unpack it";
        };
    if (!advice.isEmpty()) {
      throw new IOException("it is " + name + ", which is not read; " + advice);
    }
  }

  private FileFormat withEnding(String ending) {
    return new FileFormat(kind, name.replace("%s", ending.toUpperCase(Locale.ROOT)));
  }

  /** In lower case, and without that of a compressor. */
  private static String ending(String file) {
    String name = Storage.lastName(file).toLowerCase(Locale.ROOT);
    return PACKED.matcher(name).matches()
        ? "tgz"
        : name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static Rule rule(String pattern, Kind kind, String name) {
    return rule(pattern, new FileFormat(kind, name));
  }

  private static Rule rule(String pattern, FileFormat format) {
    return new Rule(Pattern.compile(pattern, Pattern.DOTALL), format);
  }
}
