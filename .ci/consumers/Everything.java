import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageWriterSpi;
import io.github.tlisd.core.Frame;
import io.github.tlisd.core.TensorDecomposer;
import io.github.tlisd.detect.Survey;
import io.github.tlisd.io.Frames;
import io.github.tlisd.io.Tensors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;

/** Uses each part that loads something by name. What it prints must not depend on the packaging. */
public final class Everything {
  /** Takes a folder of photos, and a folder with a file of each format. */
  public static void main(String[] arguments) throws IOException {
    Path work = Files.createTempDirectory(Path.of("."), "run");
    Path formats = Path.of(arguments[1]);
    System.out.println(Tensors.read(formats.resolve("tensor.npy")).norm());
    double[][] table = {{1, 2}, {2, 4}, {3, Double.NaN}};
    Tensors.writeMat(TensorDecomposer.completion().decompose(table).lowRank(), "L", work.resolve("L.mat"));
    System.out.println(Tensors.read(work.resolve("L.mat")));

    Frames.read(formats, 64, (file, reason) -> System.out.println("Left out " + file + ": " + reason))
        .forEach(Everything::print);
    ImageWriter writer = new BigTIFFImageWriterSpi().createWriterInstance();
    try (var out = ImageIO.createImageOutputStream(work.resolve("big.tif").toFile())) {
      writer.setOutput(out);
      writer.write(Frames.readPhoto(formats.resolve("a.png")).toImage());
    }
    print(Frames.readPhoto(work.resolve("big.tif")));

    System.out.println(Survey.of(Path.of(arguments[0])).withReport().run(work.resolve("results")));
  }

  private static void print(Frame frame) {
    System.out.println(frame + " " + Arrays.hashCode(frame.rgb()));
  }
}
