package cinema;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.After;
import org.junit.Test;

public class LabelsTest {
    private Path file;

    @Test
    public void labelsASeat() {
        assertEquals("seat 7", Labels.of(7));
    }

    @Test
    public void changesASetting() {
        Prices.setTax(10);
        assertEquals(110, Prices.withTax(100));
    }

    @Test
    public void needsAFileToItself() throws IOException {
        assertEquals(0, Prices.withTax(0));
        file = Files.createFile(Path.of("target/only-one"));
    }

    @After
    public void deleteTheFile() throws IOException {
        if (file != null) {
            Files.delete(file);
        }
    }
}
