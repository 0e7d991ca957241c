package explored;

import java.util.List;

/** Explores small programs, or those that the arguments name, and prints a line for each whose result is unexpected. */
public final class Explored {
    public static void main(String[] args) {
        Expectations.only = List.of(args);
        Atomicity.explore();
        Waiting.explore();
        Freedoms.explore();
        Polling.explore();
        Time.explore();
        Pools.explore();
        Sources.explore();
        Limits.explore();
        Blame.explore();
        System.out.println("checked " + Expectations.checked);
    }
}
