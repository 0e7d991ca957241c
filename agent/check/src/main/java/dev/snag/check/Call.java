package dev.snag.check;

import static java.util.Objects.requireNonNull;

import dev.snag.check.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an operation was asked to do.
 *
 * @param name the name by which the model knows the operation
 * @param arguments values that do not change afterwards; any of them may be null
 */
public record Call(String name, List<@Nullable Object> arguments) {
    /** Copies the arguments. */
    public Call {
        requireNonNull(name, "name");
        arguments = Collections.unmodifiableList(new ArrayList<>(arguments));
    }

    /** A call with these arguments. */
    public static Call of(String name, @Nullable Object... arguments) {
        return new Call(name, Arrays.asList(arguments));
    }

    @Override
    public String toString() {
        return Text.of(this);
    }
}
