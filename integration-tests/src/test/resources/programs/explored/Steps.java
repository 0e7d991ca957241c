package explored;

import dev.snag.api.Snag;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the programs are made of. */
final class Steps {
    static void twice(Consumer<Shared> action, Predicate<Shared> result)
            throws InterruptedException {
        Shared shared = new Shared();
        together(() -> action.accept(shared), () -> action.accept(shared));
        require(result.test(shared));
    }

    static void together(Snag.Block... blocks) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Snag.Block block : blocks) {
            threads.add(start(block));
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    static Thread start(Snag.Block block) {
        Thread thread = new Thread(() -> {
            try {
                block.run();
            } catch (RuntimeException | Error unchecked) {
                throw unchecked;
            } catch (Throwable checked) {
                throw new IllegalStateException(checked);
            }
        });
        thread.start();
        return thread;
    }

    static void require(boolean holds) {
        if (!holds) {
            throw new AssertionError("it does not hold");
        }
    }
}
