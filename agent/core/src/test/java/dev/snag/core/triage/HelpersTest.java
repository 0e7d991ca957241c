package dev.snag.core.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Stack;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** This class plays the project. */
class HelpersTest {
    private final Probe ours = new Probe();
    private final Probe theirs = new Probe();
    private final Library library = new Library(theirs);

    @Test
    void anArgumentIsTheCallers() {
        Library.empty(ours);
        assertThat(caller(ours)).contains("anArgumentIsTheCallers");
    }

    @Test
    void itIsFollowedThroughOverloadsCastsAndArrays() {
        library.dispatch(7L, new Object[] {ours});
        assertThat(caller(ours)).isPresent();
    }

    @Test
    void itIsFollowedThroughReflection() throws Exception {
        Library.reflect(ours);
        assertThat(caller(ours)).isPresent();
    }

    @Test
    void soIsWhatACollectionHolds() {
        Library.emptyAll(Map.of("key", ours));
        assertThat(caller(ours)).isPresent();
    }

    @Test
    void aLibrarysFieldIsItsOwn() {
        library.emptyOwn(ours);
        assertThat(caller(theirs)).isEmpty();
    }

    @Test
    void alsoIfTheCallerHandsOverWhatHasTheField() {
        Library.emptyInside(library);
        assertThat(caller(theirs)).isEmpty();
    }

    @Test
    void alsoIfItGoesToAHelperBesideAnArgument() {
        library.emptyOwnBeside(ours);
        assertThat(caller(theirs)).isEmpty();
    }

    @Test
    void alsoIfALambdaHasCapturedIt() {
        library.emptier().accept(ours);
        assertThat(caller(theirs)).isEmpty();
    }

    @Test
    void alsoIfAnArgumentIsOnlyItsKey() {
        Library.CACHE.put("key", theirs);
        Library.emptyCached("key");
        assertThat(caller(theirs)).isEmpty();
    }

    @Test
    void whatMayBeEitherIsTheLibrarys() {
        library.emptyEither(ours, false);
        assertThat(caller(theirs)).isEmpty();
    }

    private static Optional<String> caller(Probe probe) {
        assertThat(probe.frames).isNotEmpty();
        Access access =
                new Access(new Actor("main", null), true, "ArrayList.clear", new Stack(probe.frames, true), null);
        return new Helpers(HelpersTest::read)
                .callerFor(access, false, frame -> frame.contains(Library.class.getName()))
                .map(frame -> Frame.parse(frame).method());
    }

    private static Optional<Line> read(Frame frame) {
        try {
            ClassNode node = new ClassNode();
            new ClassReader(frame.className()).accept(node, 0);
            return Optional.of(Line.at(frame, node));
        } catch (IOException unreadable) {
            throw new AssertionError(unreadable);
        }
    }

    /** Keeps the stack of whoever clears it. */
    @SuppressWarnings("serial")
    private static final class Probe extends ArrayList<String> {
        List<String> frames = List.of();

        @Override
        public void clear() {
            frames = Stream.of(new Throwable().getStackTrace())
                    .skip(1)
                    .map(Object::toString)
                    .toList();
        }
    }

    record Library(List<String> own) {
        static final Map<Object, List<String>> CACHE = new HashMap<>();

        static List<String> cached(Object key) {
            return CACHE.getOrDefault(key, List.of());
        }

        static void emptyCached(Object key) {
            cached(key).clear();
        }

        static void empty(Collection<?> items) {
            items.clear();
        }

        static void empty(long unused, Object items) {
            empty((Collection<?>) items);
        }

        static void emptyFirst(List<String> first, List<String> unused) {
            empty(first);
        }

        static void emptyAll(Map<String, List<String>> lists) {
            for (List<String> list : lists.values()) {
                list.clear();
            }
        }

        static void emptyInside(Library library) {
            library.own.clear();
        }

        static void reflect(Object... arguments) throws ReflectiveOperationException {
            Library.class.getDeclaredMethod("empty", Collection.class).invoke(null, arguments);
        }

        void dispatch(long number, Object[] arguments) {
            empty(number, arguments[0]);
        }

        void emptyOwn(List<String> unused) {
            own.clear();
        }

        void emptyOwnBeside(List<String> other) {
            emptyFirst(own, other);
        }

        void emptyEither(List<String> other, boolean takesOther) {
            empty(takesOther ? other : own);
        }

        Consumer<List<String>> emptier() {
            List<String> captured = own;
            return unused -> captured.clear();
        }
    }
}
