package dev.snag.core.finding;

import dev.snag.runtime.util.Hashes;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;

/**
 * A kind of bug, with the rules that hold for its findings whether a detector made them or they were read from a report.
 * Each known kind is one object. It is no enum, since a later release's report may hold others.
 */
public class FindingKind {
    /** How reports and suppressions spell it. */
    public final String key;

    public final String title;

    /** A sentence for somebody who has never met it. */
    public final String meaning;

    public FindingKind(String key, String title, String meaning) {
        this.key = key;
        this.title = title;
        this.meaning = meaning;
    }

    /** A digest of facts that have no line numbers, in any order. */
    public final String idOf(Collection<String> facts) {
        long hash = 0;
        for (String fact : new TreeSet<>(facts)) {
            for (int i = 0; i < fact.length(); i++) {
                hash = Hashes.mix(hash, fact.charAt(i));
            }
            hash = Hashes.mix(hash, -1);
        }
        return key + "-" + HexFormat.of().toHexDigits(hash).substring(0, 12);
    }

    /** Whether its sides are accesses to data. Otherwise they are edges. */
    public boolean hasAccesses() {
        return false;
    }

    /** Whether threads are stuck in it, or were about to be. */
    public boolean isHang() {
        return false;
    }

    /** Whether its threads may move on. */
    public boolean canEnd() {
        return false;
    }

    /** Whether a finding of this kind is none of the user's business, and is dropped. */
    public boolean ignores(Finding finding) {
        return false;
    }

    /** Whether {@code other}, which may be of any kind, adds nothing to {@code lead}, which is of this one. */
    public boolean covers(Entry lead, Entry other) {
        return Finding.baseOf(lead.finding().formerId())
                .equals(Finding.baseOf(other.finding().formerId()));
    }

    /** A finding shares one of these with each that it {@link #covers}. */
    public List<?> keysOf(Entry entry) {
        return List.of(entry.finding().subject());
    }

    @Override
    public final String toString() {
        return key;
    }
}
