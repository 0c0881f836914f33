package io.github.tlisd.core.internal;

/**
 * An immutable value whose insides the library may read through {@link Contents}.
 *
 * @param <T> what it holds
 */
public abstract class Holder<T> {
  protected abstract T contents();
}
