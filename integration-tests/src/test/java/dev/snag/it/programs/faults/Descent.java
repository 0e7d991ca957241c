package dev.snag.it.programs.faults;

/** Its {@code finally} block first runs, and so is first linked, at the very end of the stack. */
public final class Descent {
    private int depth;

    private Descent() {}

    public static void main(String[] args) {
        Descent descent = new Descent();
        try {
            descent.descend();
        } catch (StackOverflowError expected) {
            System.out.println(descent.depth == 0 ? "done" : "depth " + descent.depth);
        }
    }

    @SuppressWarnings("InfiniteRecursion")
    private void descend() {
        depth++;
        try {
            descend();
        } finally {
            depth--;
        }
    }
}
