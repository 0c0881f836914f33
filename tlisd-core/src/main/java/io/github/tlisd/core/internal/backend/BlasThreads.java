package io.github.tlisd.core.internal.backend;

import com.sun.jna.NativeLibrary;
import io.github.tlisd.core.internal.JavaCpp;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.nd4j.linalg.factory.Nd4j;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Switches off BLAS's own threads while the library calls it from every core. */
public final class BlasThreads {
  private static final Logger LOG = LoggerFactory.getLogger(BlasThreads.class);

  /** On Windows, OpenBLAS is loaded twice, and ND4J's setting reaches whichever copy came first. */
  private static final boolean SEVERAL_COPIES =
      System.getProperty("os.name", "").startsWith("Windows");

  private static final IntConsumer SETTER = setter();

  private static int users;
  private static int before;

  private BlasThreads() {}

  public static <T> T off(Supplier<T> work) {
    enter();
    try {
      return work.get();
    } finally {
      leave();
    }
  }

  private static synchronized void enter() {
    if (users++ == 0) {
      before = Nd4j.factory().blas().getMaxThreads();
      set(1);
    }
  }

  private static synchronized void leave() {
    if (--users == 0) {
      set(before);
    }
  }

  /** ND4J's setter looks the function up on each call, which takes milliseconds. */
  private static IntConsumer setter() {
    Backend.start();
    return JavaCpp.alone(BlasThreads::lookUpSetter);
  }

  private static IntConsumer lookUpSetter() {
    Pointer function = Loader.addressof("openblas_set_num_threads");
    if (function == null || Loader.addressof("MKL_Set_Num_Threads") != null) {
      return Nd4j.factory().blas()::setMaxThreads;
    }
    // Kept for good, so outside any scope of the caller's.
    openblas_nolapack.SetNumThreads setter =
        new openblas_nolapack.SetNumThreads() {}.retainReference();
    return setter.put(function)::call;
  }

  private static void set(int threads) {
    SETTER.accept(threads);
    if (SEVERAL_COPIES) {
      setInEveryCopy(threads);
    }
  }

  /** Through JNA, which comes with ND4J, since JavaCPP cannot look up a name in one library. */
  static void setInEveryCopy(int threads) {
    Loader.getLoadedLibraries()
        .forEach(
            (name, file) -> {
              if (name.matches("(lib)?openblas.*")) {
                try {
                  NativeLibrary.getInstance(file)
                      .getFunction("openblas_set_num_threads")
                      .invokeVoid(new Object[] {threads});
                } catch (LinkageError e) {
                  LOG.debug("Cannot set the threads of {}", file, e);
                }
              }
            });
  }
}
