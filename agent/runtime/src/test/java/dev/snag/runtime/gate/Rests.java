package dev.snag.runtime.gate;

import dev.snag.runtime.code.Site;

/** Lets tests rest and wake code with no timetable. */
public final class Rests {
    private Rests() {}

    public static void tire(Site site) {
        for (int sample = 0; sample < 100; sample++) {
            Rest.count(site, 0);
        }
    }

    public static void set(boolean resting) {
        Rest.set(resting);
    }
}
