package dev.snag.core.weave;

/** Methods for {@link LazyCachesTest} to read. None is ever run. */
final class CacheShapes {
    static String shared;

    int number;
    float ratio;
    long wide;
    double precise;
    boolean done;
    String text;
    String source = "";

    int plain() {
        if (number == 0) {
            number = source.hashCode();
        }
        return number;
    }

    int localCopy() {
        int hash = number;
        if (hash == 0) {
            hash = source.hashCode();
            number = hash;
        }
        return hash;
    }

    int zeroAvoided() {
        int hash = number;
        if (hash == 0) {
            hash = source.hashCode();
            if (hash == 0) {
                hash = 1;
            }
            number = hash;
        }
        return hash;
    }

    String earlyReturn() {
        if (text != null) {
            return text;
        }
        text = source.trim();
        return text;
    }

    @SuppressWarnings("AssignmentExpression") // That is the shape under test.
    String conditionalExpression() {
        String known = text;
        return known == null ? (text = source.trim()) : known;
    }

    float floatingPoint() {
        if (ratio == 0) {
            ratio = 1f / source.length();
        }
        return ratio;
    }

    static String staticField() {
        if (shared == null) {
            shared = System.lineSeparator();
        }
        return shared;
    }

    void booleanFlag() {
        if (!done) {
            done = source.isEmpty();
        }
    }

    void intFlag() {
        if (number == 0) {
            number = 1;
        }
    }

    void counter() {
        if (number == 0) {
            number++;
        }
    }

    void setter(String value) {
        if (text == null) {
            text = value;
        }
    }

    void tearingLong() {
        if (wide == 0) {
            wide = System.nanoTime();
        }
    }

    void tearingDouble() {
        if (precise == 0) {
            precise = Math.sqrt(source.length());
        }
    }

    void unguardedSecondStore(boolean refresh) {
        if (text == null) {
            text = source.trim();
        }
        if (refresh) {
            text = source.strip();
        }
    }

    void refilledWhenStale(boolean stale) {
        if (text == null || stale) {
            text = source.trim();
        }
    }

    void storedWhenFull() {
        if (text != null) {
            text = text.trim();
        }
    }

    void guardedByAnotherField() {
        if (text == null) {
            number = source.hashCode() * number;
        }
    }

    void storedInAHandler() {
        try {
            if (number == 0) {
                number = source.hashCode();
            }
            text = Integer.valueOf(source).toString();
        } catch (NumberFormatException notANumber) {
            number = source.length();
        }
    }

    void guardedByAnotherObject(CacheShapes other) {
        if (other.text == null) {
            text = source.trim();
        }
    }
}
