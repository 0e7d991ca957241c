package dev.snag.check.internal.format;

/** A value in a file that is known only by its name, and by a number that tells it from others of that name. */
record Opaque(String text, long number) {
    @Override
    public String toString() {
        return text;
    }
}
