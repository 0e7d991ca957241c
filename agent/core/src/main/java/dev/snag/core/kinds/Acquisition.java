package dev.snag.core.kinds;

import dev.snag.core.finding.Naming;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in the code that takes a lock.
 *
 * @param method as {@code Class.method}
 * @param ordinal its number among those of the method, which stays when lines move
 * @param field the field from which it takes the lock, if the code shows one
 */
public record Acquisition(
        String method, int ordinal, @Nullable String field) {
    /** That of the inversion which these places make. */
    public static List<String> identityOf(Collection<Acquisition> sites, Naming naming) {
        return sites.stream().map(site -> site.name(naming)).toList();
    }

    /** Without their numbers the lambdas of a method have one name, so there the field helps to tell places apart. */
    private String name(Naming naming) {
        String named = naming.ofCode(method);
        return named + "#" + ordinal + (field == null || named.equals(method) ? "" : " " + naming.ofResource(field));
    }
}
