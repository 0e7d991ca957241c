package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.snag.api.Snag;
import dev.snag.check.History;
import dev.snag.testing.jupiter.WithSnag;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@WithSnag
class ConsumerTest {
    private int count;

    @Test
    void theAgentSeesARace() {
        Snag.assertRace("consumer.ConsumerTest.count", () -> {
            Thread other = new Thread(() -> count++);
            other.start();
            count++;
            other.join();
        });
    }

    @Test
    void theCheckerHasItsLibraries(@TempDir Path folder) throws Exception {
        String events = "{:process 0 :type :invoke :f :write :value 1} {:process 0 :type :ok :f :write :value 1}";

        History history = History.read(Files.writeString(folder.resolve("history.edn"), events));

        assertEquals(1, history.operations().size());
    }

    @Test
    void whatTheAgentBundlesIsNotOnTheClassPath() {
        for (String name : List.of(
                "dev.snag.core.Startup", "org.objectweb.asm.Type", "org.jgrapht.Graph", "picocli.CommandLine")) {
            assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
        }
    }
}
