package io.github.tlisd.core.internal.blas;

import java.util.function.BiConsumer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;

/**
 * A matrix within a larger array, as BLAS sees it. ND4J would copy such a view before a product, so
 * these call its OpenBLAS directly.
 *
 * @param base of floats or of doubles
 * @param stride between columns, or if it is transposed, between rows
 */
public record BlasMatrix(Pointer base, long offset, int stride, boolean transposed) {

  /** Its entries are undefined. It lasts until its base is closed or collected. */
  public static BlasMatrix blank(int rows, int columns, boolean single) {
    long length = (long) rows * columns;
    return new BlasMatrix(
        single ? new FloatPointer(length) : new DoublePointer(length), 0, rows, false);
  }

  /** The same, with a copy of column-major entries. */
  public static BlasMatrix of(double[] entries, int rows, boolean single) {
    BlasMatrix matrix = blank(rows, entries.length / rows, single);
    matrix.put(entries);
    return matrix;
  }

  /** Overwrites what is stored from its first entry on. */
  public void put(double[] entries) {
    if (base instanceof FloatPointer) {
      float[] narrow = new float[entries.length];
      for (int i = 0; i < narrow.length; i++) {
        narrow[i] = (float) entries[i];
      }
      floats().put(narrow);
    } else {
      doubles().put(entries);
    }
  }

  /** The part that starts at that entry. */
  public BlasMatrix from(int row, int column) {
    return new BlasMatrix(
        base,
        offset + (transposed ? column + (long) row * stride : row + (long) column * stride),
        stride,
        transposed);
  }

  public BlasMatrix transpose() {
    return new BlasMatrix(base, offset, stride, !transposed);
  }

  /** Becomes a b + kept × itself, where a has that many rows and b that many columns. */
  public void setProduct(int rows, int inner, int columns, BlasMatrix a, BlasMatrix b, int kept) {
    if (transposed) {
      transpose().setProduct(columns, inner, rows, b.transpose(), a.transpose(), kept);
    } else if (base instanceof FloatPointer) {
      openblas.cblas_sgemm(
          openblas.CblasColMajor,
          a.flag(),
          b.flag(),
          rows,
          columns,
          inner,
          1,
          a.floats(),
          a.stride,
          b.floats(),
          b.stride,
          kept,
          floats(),
          stride);
    } else {
      openblas.cblas_dgemm(
          openblas.CblasColMajor,
          a.flag(),
          b.flag(),
          rows,
          columns,
          inner,
          1,
          a.doubles(),
          a.stride,
          b.doubles(),
          b.stride,
          kept,
          doubles(),
          stride);
    }
  }

  /** The same by gemv, which copies nothing. Only b may be transposed. */
  public void setProductByColumns(
      int rows, int inner, int columns, BlasMatrix a, BlasMatrix b, int kept) {
    int step = b.transposed ? b.stride : 1;
    for (int j = 0; j < columns; j++) {
      BlasMatrix x = b.from(0, j);
      BlasMatrix y = from(0, j);
      if (base instanceof FloatPointer) {
        openblas.cblas_sgemv(
            openblas.CblasColMajor,
            openblas.CblasNoTrans,
            rows,
            inner,
            1,
            a.floats(),
            a.stride,
            x.floats(),
            step,
            kept,
            y.floats(),
            1);
      } else {
        openblas.cblas_dgemv(
            openblas.CblasColMajor,
            openblas.CblasNoTrans,
            rows,
            inner,
            1,
            a.doubles(),
            a.stride,
            x.doubles(),
            step,
            kept,
            y.doubles(),
            1);
      }
    }
  }

  /** Its lower triangle becomes that of aᵀa + kept × itself. */
  public void setLowerGram(int rows, int columns, BlasMatrix a, int kept) {
    int flag = a.transpose().flag();
    if (base instanceof FloatPointer) {
      openblas.cblas_ssyrk(
          openblas.CblasColMajor,
          openblas.CblasLower,
          flag,
          columns,
          rows,
          1,
          a.floats(),
          a.stride,
          kept,
          floats(),
          stride);
    } else {
      openblas.cblas_dsyrk(
          openblas.CblasColMajor,
          openblas.CblasLower,
          flag,
          columns,
          rows,
          1,
          a.doubles(),
          a.stride,
          kept,
          doubles(),
          stride);
    }
  }

  /** Becomes a copy of a block of the same type, which is transposed if this is. */
  public void set(int rows, int columns, BlasMatrix source) {
    inRuns(rows, columns, source, BlasVector::set);
  }

  /** Adds such a block. */
  public void add(int rows, int columns, BlasMatrix source) {
    inRuns(rows, columns, source, (own, other) -> own.addScaled(other, 1));
  }

  private void inRuns(
      int rows, int columns, BlasMatrix source, BiConsumer<BlasVector, BlasVector> work) {
    if (transposed) {
      transpose().inRuns(columns, rows, source.transpose(), work);
    } else if (stride == rows && source.stride == rows) {
      work.accept(column(rows * columns), source.column(rows * columns));
    } else {
      for (int column = 0; column < columns; column++) {
        work.accept(from(0, column).column(rows), source.from(0, column).column(rows));
      }
    }
  }

  private BlasVector column(int length) {
    return new BlasVector(base.getPointer(offset), length);
  }

  private int flag() {
    return transposed ? openblas.CblasTrans : openblas.CblasNoTrans;
  }

  private FloatPointer floats() {
    return ((FloatPointer) base).getPointer(offset);
  }

  private DoublePointer doubles() {
    return ((DoublePointer) base).getPointer(offset);
  }
}
