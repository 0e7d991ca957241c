package dev.snag.core.finding;

import dev.snag.core.text.Words;

/** Something that befell a finding of any kind after its detector had made it. */
public sealed interface Remark {
    String sentence();

    /** Code that may synchronise was skipped. */
    record Unfollowed(String code) implements Remark {
        @Override
        public String sentence() {
            return "This may be a false alarm: Snag cannot see synchronisation in skipped code, such as " + code + ".";
        }
    }

    /** A thread got an exception in place of the deadlock. */
    record Refused(String thread) implements Remark {
        @Override
        public String sentence() {
            return "The acquisition by " + Words.quoted(thread) + " was refused.";
        }
    }

    /** A stall has lasted long enough to fail its test. */
    record Overdue(int seconds) implements Remark {
        @Override
        public String sentence() {
            return "It has now lasted " + seconds + " s, which fails the test (option stallTestSeconds).";
        }
    }

    /** A pass of a hunt has found it. */
    record Hunted(String pass, String command) implements Remark {
        @Override
        public String sentence() {
            return "The pass '" + pass + "' found it. To see it again, run: " + command;
        }
    }

    /** A test that is no part of the hang has not moved since. */
    record HoldsUp(String test) implements Remark {
        @Override
        public String sentence() {
            return test + " has stood still since, and is taken to be stuck behind it.";
        }
    }
}
