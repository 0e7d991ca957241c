package shop;

import dev.snag.api.IntendedRace;

/** Has a race that is only a note, and one that is intended. */
public final class Product {
    private int hash;

    @IntendedRace("an estimate is enough")
    private int views;

    public void view() {
        views++;
    }

    public int hash() {
        int known = hash;
        if (known == 0) {
            known = "product".hashCode();
            hash = known;
        }
        return known;
    }
}
