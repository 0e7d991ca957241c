package dev.snag.core.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Applies every row to the JDK that runs the test. */
class ContractsWalkTest {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyAdviceFitsItsMethods(boolean explores) throws IOException {

        JdkAdvice advice = new JdkAdvice(true, true, explores, null);
        List<String> advised = new ArrayList<>();
        List<String> misfits = new ArrayList<>();
        for (String name : new Contracts(true, true, explores).byClass.keySet()) {
            try (InputStream in = ClassLoader.getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
                if (in != null && advice.apply(name, in.readAllBytes()) != null) {
                    advised.add(name);
                }
            } catch (IllegalStateException misfit) {
                misfits.add(misfit.getMessage());
            }
        }
        assertThat(misfits).isEmpty();
        assertThat(advised).contains("java.lang.Thread");
    }
}
