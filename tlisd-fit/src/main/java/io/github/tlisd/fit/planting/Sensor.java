package io.github.tlisd.fit.planting;

import io.github.tlisd.core.internal.Parallel;
import io.github.tlisd.fit.data.LabelledFrame;
import io.github.tlisd.image.internal.Plane;
import io.github.tlisd.io.internal.photo.PhotoDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Renders a window as another camera might, so that no scene is known by its tones. */
final class Sensor {
  private Sensor() {}

  static void change(List<Canvas> frames, boolean grey, boolean bursts, SeededRandom random) {
    float middle = frames.get(0).luma().mean();
    // A negative keeps every outline and texture, and is what thermal cameras can show.
    boolean dark = random.chance(0.1);
    float contrast =
        (random.chance(0.08) ? -1 : 1)
            * (!dark && middle > 4 && random.chance(0.12)
                ? random.size(0.3, 0.6)
                : random.size(0.8, 1.2));
    float level =
        dark
            ? random.between(2.8, 3.3)
            : Math.max(3.2f, Math.min(5f, middle + random.normal(0.25)));
    float saturation = random.size(0.5, 1.4);
    int turn = random.chance(0.12) ? 1 + random.below(2) : 0;
    float blur = random.chance(0.2) ? random.between(0.5, 1.1) : 0;
    // The shots of a burst may be one real frame, and then differ by nothing else.
    float noise = random.chance(bursts ? 0.7 : 0.3) ? random.size(0.4, 2.5) : 0;
    float grain = random.size(1, 4);
    long seed = random.seed();
    Parallel.forEach(
        frames.size(),
        j -> {
          Canvas frame = frames.get(j);
          Plane luma = frame.luma();
          Plane tones = luma.copy().addInPlace(-middle).multiplyInPlace(contrast).addInPlace(level);
          var grit = new SeededRandom(seed + j);
          if (noise > 0) {
            // Noise is even in grey levels, and so larger in the logarithms of dark places.
            Plane size = tones.shrunk(8);
            for (int i = 0; i < size.values().length; i++) {
              size.values()[i] = noise * (float) Math.exp(-Math.max(2.3, size.values()[i]));
            }
            tones.addInPlace(
                1,
                grit.field(frame.width, frame.height, grain)
                    .multiplyInPlace(size.enlarged(8, frame.width, frame.height)));
          }
          List<Plane> colours =
              frame.channels.stream().map(channel -> channel.minus(luma)).toList();
          for (int c = 0; c < 3; c++) {
            Plane channel =
                tones
                    .copy()
                    .addInPlace(
                        grey ? 0 : saturation * Math.abs(contrast), colours.get((c + turn) % 3));
            System.arraycopy(
                (blur > 0 ? channel.blur(blur) : channel).values(),
                0,
                frame.channels.get(c).values(),
                0,
                luma.values().length);
          }
        });
  }

  /** Through JPEG and back, unless the quality is 1. */
  static LabelledFrame compress(LabelledFrame labelled, float quality) {
    if (quality == 1) {
      return labelled;
    }
    var bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try {
      try (var out = new MemoryCacheImageOutputStream(bytes)) {
        ImageWriteParam options = writer.getDefaultWriteParam();
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionQuality(quality);
        writer.setOutput(out);
        writer.write(null, new IIOImage(labelled.frame().toImage(), null, null), options);
      }
      return labelled.showing(
          PhotoDecoder.decode("", bytes.toByteArray(), Integer.MAX_VALUE).frame());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
  }
}
