package io.github.tlisd.io;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.Tensor;
import io.github.tlisd.core.internal.backend.HostMemory;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;

/**
 * MATLAB's version 7.3, which is HDF5. It lists an array's sides last first, and so keeps MATLAB's
 * order.
 */
final class Hdf5MatFormat {
  private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int\\d+");

  private Hdf5MatFormat() {}

  static Tensor read(Path file, @Nullable String variable) throws IOException {
    try (var hdf = new HdfFile(file)) {
      Map<String, Node> fitting = new TreeMap<>(hdf.getChildren());
      fitting.keySet().removeIf(name -> name.startsWith("#"));
      List<String> names = List.copyOf(fitting.keySet());
      fitting
          .values()
          .removeIf(
              node ->
                  !NUMERIC.matcher(attribute(node, "MATLAB_class")).matches()
                      || !(variable == null ? isMatrix(node) : node.getName().equals(variable)));
      Node node = Variables.only(fitting, variable, names);
      return node instanceof Dataset dense ? dense(dense) : sparse((Group) node);
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw new IOException(
          "it is damaged, or too large for the memory; save it again with save -v7", e);
    }
  }

  private static boolean isMatrix(Node node) {
    return !(node instanceof Dataset dense)
        || Arrays.stream(dense.getDimensions()).filter(side -> side > 1).count() > 1;
  }

  private static Tensor dense(Dataset dataset) throws IOException {
    int[] sides = dataset.getDimensions();
    if (sides.length < 2 || sides.length > 3 || dataset.isCompound()) {
      throw new IOException(Variables.NOT_A_TENSOR);
    }
    Tensor tensor =
        Tensor.zeros(
            dataset.getJavaType() == float.class ? DataType.FLOAT : DataType.DOUBLE,
            sides[sides.length - 1],
            sides[sides.length - 2],
            sides.length == 3 ? sides[0] : 1);
    HostMemory memory = HostMemory.writing(tensor.array());
    Object values = dataset.getDataFlat();
    for (int i = 0, length = Array.getLength(values); i < length; i++) {
      memory.set(i, number(values, i));
    }
    return tensor;
  }

  /** Compressed columns: jc says where each starts among the rows ir and the values. */
  private static Tensor sparse(Group group) throws IOException {
    Object starts = group.getDatasetByPath("jc").getDataFlat();
    int rows = Integer.parseInt(attribute(group, "MATLAB_sparse"));
    if (group.getChild("data") instanceof Dataset values && values.isCompound()) {
      throw new IOException(Variables.NOT_A_TENSOR);
    }
    Tensor tensor = Tensor.zeros(DataType.DOUBLE, rows, Array.getLength(starts) - 1, 1);
    if (group.getChild("data") instanceof Dataset dataset) {
      Object values = dataset.getDataFlat();
      Object places = group.getDatasetByPath("ir").getDataFlat();
      HostMemory memory = HostMemory.writing(tensor.array());
      for (int column = 0; column < tensor.n2(); column++) {
        for (int k = (int) number(starts, column); k < number(starts, column + 1); k++) {
          memory.set(
              (long) column * rows + Objects.checkIndex((int) number(places, k), rows),
              number(values, k));
        }
      }
    }
    return tensor;
  }

  private static double number(Object array, int index) {
    return array instanceof Number[] large
        ? large[index].doubleValue()
        : Array.getDouble(array, index);
  }

  private static String attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object value = attribute == null ? "" : attribute.getData();
    return String.valueOf(value.getClass().isArray() ? Array.get(value, 0) : value);
  }
}
