package io.github.tlisd.core.internal.dispatch;

import io.github.tlisd.core.internal.backend.Backend;
import io.github.tlisd.core.internal.device.Nd4jKernels;
import io.github.tlisd.core.internal.host.HostKernels;
import io.github.tlisd.core.internal.kernels.Kernels;

/** Chooses the kernels that suit the backend. */
public final class Dispatch {
  private Dispatch() {}

  public static Kernels kernels() {
    return Backend.onHost() ? new HostKernels(false) : new Nd4jKernels();
  }

  /** The same for tensors of one shape, free to put passes off until {@link Kernels#flush}. */
  public static Kernels queueingKernels() {
    return Backend.onHost() ? new HostKernels(true) : new Nd4jKernels();
  }
}
