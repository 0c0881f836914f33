package io.github.tlisd.core.internal.kernels;

import com.sun.jna.NativeLibrary;
import org.bytedeco.javacpp.Loader;
import org.nd4j.linalg.factory.Nd4j;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Switches off BLAS's own threads while the library calls it from every core. */
final class BlasThreads {
  private static final Logger LOG = LoggerFactory.getLogger(BlasThreads.class);

  /** On Windows, OpenBLAS is loaded twice, and ND4J's setting reaches whichever copy came first. */
  private static final boolean SEVERAL_COPIES =
      System.getProperty("os.name", "").startsWith("Windows");

  private static int users;
  private static int before;

  private BlasThreads() {}

  static void off(Runnable work) {
    enter();
    try {
      work.run();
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

  private static void set(int threads) {
    Nd4j.factory().blas().setMaxThreads(threads);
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
