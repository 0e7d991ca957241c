package dev.snag.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The published tests of Apache Commons Collections, from the JVM's start to its end. Some of them need files that
 * are not in their jar, and fail with or without an agent. So every run must only pass as many as the first.
 */
record Suite(Jvm jvm, int pairs) {
    private static final String LIBRARY = "org.apache.commons.collections4";

    void measure() {
        Map<String, List<String>> agents = new LinkedHashMap<>();
        agents.put("no agent", List.of());
        agents.put("JaCoCo", List.of(Jvm.JACOCO));
        for (String options : List.of("detect=deadlocks", "includes=" + LIBRARY + ".*", "detect=all")) {
            agents.put(options, List.of(Jvm.agent(options + ",report=reports")));
        }
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        List<String> outcomes = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            agents.forEach((name, flags) -> {
                long start = System.nanoTime();
                outcomes.add(run(flags));
                seconds.computeIfAbsent(name, first -> new ArrayList<>()).add((System.nanoTime() - start) / 1e9);
            });
        }
        if (outcomes.stream().distinct().count() != 1) {
            throw new IllegalStateException("an agent changed the outcome: " + outcomes);
        }
        System.out.println("suite, " + outcomes.get(0));
        seconds.forEach((name, all) ->
                System.out.printf("suite, %-46s%5.1f to %5.1f s%n", name, Collections.min(all), Collections.max(all)));
    }

    private String run(List<String> flags) {
        return jvm
                .runWhateverItsStatus(
                        flags,
                        Jvm.CLASS_PATH,
                        "org.junit.platform.console.ConsoleLauncher",
                        "execute",
                        "--include-engine=junit-jupiter",
                        "--select-package=" + LIBRARY,
                        "--details=summary")
                .lines()
                .stream()
                .filter(line -> line.contains(" tests successful"))
                .map(line -> line.replaceAll("[\\[\\]]", "").strip())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the suite did not finish"));
    }
}
