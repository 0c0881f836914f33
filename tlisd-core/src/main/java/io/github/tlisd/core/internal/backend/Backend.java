package io.github.tlisd.core.internal.backend;

import io.github.tlisd.core.internal.JavaCpp;
import io.github.tlisd.core.internal.Require;
import io.github.tlisd.core.internal.UnusableNatives;
import java.util.concurrent.CompletableFuture;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ND4J backend in use: whether there is one, where it runs, and how much fits. */
public final class Backend {
  private static final Logger LOG = LoggerFactory.getLogger(Backend.class);
  private static final String SERVICE = "META-INF/services/org.nd4j.linalg.factory.Nd4jBackend";
  private static final String CPU_BINDINGS = "org.nd4j.linalg.cpu.nativecpu.bindings.Nd4jCpu";
  private static final String GPU_BACKEND = "org/nd4j/linalg/jcublas/JCublasBackend.class";
  private static final double GIB = 1 << 30;

  /** Below this, asking the system for its memory would cost more than the work. */
  private static final double ALWAYS_FITS = 1 << 24;

  private static volatile boolean found;

  /** Only the first attempt to load tells the cause. */
  private static @Nullable String failure;

  private Backend() {}

  /** Starts ND4J, or says why it cannot be. */
  public static void start() {
    if (!found) {
      attempt(
          () -> {
            JavaCpp.alone(Nd4j::getBlasWrapper);
            found = true;
          });
    }
  }

  /**
   * Loads the CPU's libraries, which is most of a start, while the caller does something else. A
   * failure shows at the next use. The rest looks up symbols, and so could hang as soon as the
   * caller made the JDK load a library of its own; see {@link JavaCpp#alone}.
   */
  public static CompletableFuture<Void> prepare() {
    return CompletableFuture.runAsync(
            () -> attempt(Backend::loadCpuLibraries),
            task -> new Thread(task, "tlisd-start").start())
        .exceptionally(thrown -> null);
  }

  private static void loadCpuLibraries() {
    ClassLoader own = Backend.class.getClassLoader();
    try {
      // Given both, ND4J chooses.
      if (own.getResource(GPU_BACKEND) == null) {
        Class.forName(CPU_BINDINGS, true, own);
      }
    } catch (ClassNotFoundException e) {
      LOG.debug("The backend is not the CPU's, and loads at its first use", e);
    }
  }

  // One thread at a time, since ND4J's static initialisers refer to each other.
  private static synchronized void attempt(Runnable step) {
    ClassLoader own = Backend.class.getClassLoader();
    if (own.getResource(SERVICE) == null) {
      throw new IllegalStateException(
          "No ND4J backend is on the class path. Add the dependency"
              + " io.github.tlisd:tlisd-backend-cpu, or for a GPU"
              + " org.nd4j:nd4j-cuda-11.6-platform.");
    }
    if (failure != null) {
      throw new UnusableNatives(failure, null);
    }
    // ND4J looks in the thread's class loader, which in a plug-in or a server is the host's.
    Thread thread = Thread.currentThread();
    ClassLoader callers = thread.getContextClassLoader();
    thread.setContextClassLoader(own);
    try {
      JavaCpp.start();
      ClassLoader searched = ND4JClassLoading.getNd4jClassloader();
      if (searched == null || searched.getResource(SERVICE) == null) {
        ND4JClassLoading.setNd4jClassloader(own);
      }
      step.run();
    } catch (LinkageError e) {
      UnusableNatives explained = UnusableNatives.of(e);
      failure = explained.getMessage();
      throw explained;
    } finally {
      thread.setContextClassLoader(callers);
    }
  }

  /** The CPU's backend brings OpenBLAS, and a GPU's does not. */
  public static void requireOpenBlas(String job) {
    if (Backend.class.getClassLoader().getResource("org/bytedeco/openblas/global/openblas.class")
        == null) {
      throw new IllegalStateException(
          job
              + " run on the host; add the dependency io.github.tlisd:tlisd-backend-cpu beside this"
              + " backend.");
    }
  }

  /** Whether to use the CPU directly; -Dtlisd.kernels=nd4j treats it as any other backend. */
  public static boolean onHost() {
    start();
    return Nd4j.getEnvironment().isCPU() && !"nd4j".equals(System.getProperty("tlisd.kernels"));
  }

  /** A zeroed array in column-major order, outside any workspace of the caller's. */
  public static INDArray zeros(DataType type, long... shape) {
    start();
    var outside = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
    try (outside) {
      return Nd4j.create(type, shape, 'f');
    }
  }

  public static void requireRoom(String job, double bytes) {
    if (bytes < ALWAYS_FITS) {
      return;
    }
    start();
    BufferPool pool = BufferPool.current();
    long free =
        Math.max(
            0,
            MemoryLimit.bytes() - Pointer.physicalBytes() + (pool == null ? 0 : pool.idleBytes()));
    Require.that(
        bytes <= free,
        "%s needs %.2f GiB of memory, but %.2f GiB is left. Use fewer or smaller frames or float"
            + " precision, or raise the limit%s.",
        job,
        bytes / GIB,
        free / GIB,
        System.getProperty(MemoryLimit.PROPERTY) != null
            ? " that was stated"
            : " with -Dorg.bytedeco.javacpp.maxPhysicalBytes");
  }
}
