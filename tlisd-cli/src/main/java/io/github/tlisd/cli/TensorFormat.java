package io.github.tlisd.cli;

import io.github.tlisd.core.Tensor;
import io.github.tlisd.io.Tensors;
import java.nio.file.Path;
import java.util.Locale;

/** The formats in which tensors are written. */
enum TensorFormat {
  NPY,
  MAT;

  Path file(Path folder, String name) {
    return folder.resolve(name + "." + name().toLowerCase(Locale.ROOT));
  }

  void write(Tensor tensor, Path folder, String name) {
    if (this == MAT) {
      Tensors.writeMat(tensor, name, file(folder, name));
    } else {
      Tensors.writeNpy(tensor, file(folder, name));
    }
  }
}
