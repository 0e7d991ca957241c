package dev.snag.runtime;

/**
 * What a detector keeps for one {@code T}, which lies on a lower floor and so cannot name the detector's class.
 *
 * @param <T> the kind of thing that it belongs to, so that no part is hung in another's place
 */
@SuppressWarnings("UnusedTypeParameter")
public interface Part<T> {}
