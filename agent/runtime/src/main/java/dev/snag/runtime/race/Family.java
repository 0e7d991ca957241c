package dev.snag.runtime.race;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's classes that are documented as not thread-safe, and what their methods do. To follow another class, add it
 * here. A method that is not listed is not checked.
 */
public enum Family {
    LIST(
            "java.util.ArrayList java.util.LinkedList",
            Family.COLLECTION_METHODS
                    + " READ: indexOf lastIndexOf READ_SHAPE: listIterator subList GET_AT: get SET_AT: set"
                    + " REPLACE_ALL: sort replaceAll WRITE: ensureCapacity trimToSize"),
    COLLECTION(
            "java.util.ArrayDeque java.util.PriorityQueue java.util.HashSet java.util.LinkedHashSet java.util.TreeSet"
                    + " java.util.RegularEnumSet java.util.JumboEnumSet",
            Family.COLLECTION_METHODS + " READ: first last floor ceiling higher lower"),
    MAP(
            "java.util.HashMap java.util.LinkedHashMap java.util.TreeMap java.util.IdentityHashMap"
                    + " java.util.WeakHashMap java.util.EnumMap",
            "READ: containsValue forEach equals hashCode toString clone firstEntry lastEntry floorEntry ceilingEntry"
                    + " higherEntry lowerEntry READ_SHAPE: size isEmpty containsKey firstKey lastKey floorKey ceilingKey"
                    + " higherKey lowerKey LOOK_UP: get getOrDefault WRITE: put putAll putIfAbsent putFirst putLast remove"
                    + " clear replace replaceAll compute computeIfAbsent computeIfPresent merge pollFirstEntry pollLastEntry"),
    ITERATOR("", "READ: next previous forEachRemaining REPLACE: set WRITE: remove add"),
    BIT_SET(
            "java.util.BitSet",
            "READ: get cardinality length isEmpty intersects nextSetBit nextClearBit previousSetBit previousClearBit"
                    + " stream toByteArray toLongArray equals hashCode toString WRITE: set clear flip and andNot or xor"),
    STRING_BUILDER(
            "java.lang.StringBuilder",
            "READ: toString length isEmpty charAt chars codePoints codePointAt getChars indexOf lastIndexOf substring"
                    + " subSequence compareTo WRITE: append appendCodePoint insert delete deleteCharAt replace repeat reverse"
                    + " setCharAt setLength ensureCapacity trimToSize"),
    FORMAT(
            "java.text.SimpleDateFormat java.text.DecimalFormat java.text.CompactNumberFormat",
            "READ: toPattern WRITE: format formatToCharacterIterator parse parseObject " + Family.FORMAT_SETTERS),
    // Formatting changes only its sub-formats, which it may not have.
    MESSAGE_FORMAT(
            "java.text.MessageFormat",
            "READ: toPattern WRITE: format parse parseObject applyPattern setLocale setFormat setFormats"),
    CALENDAR(
            "java.util.GregorianCalendar java.util.JapaneseImperialCalendar sun.util.BuddhistCalendar",
            "READ: get getTime getTimeInMillis toInstant before after compareTo clone WRITE: set setTime setTimeInMillis"
                    + " setTimeZone setLenient setFirstDayOfWeek setWeekDate add roll clear"),
    MATCHER(
            "java.util.regex.Matcher",
            "READ: group start end hitEnd toMatchResult WRITE: find matches lookingAt reset region usePattern"
                    + " replaceAll replaceFirst appendReplacement"),
    DIGEST(
            "java.security.MessageDigest$Delegate java.security.MessageDigest$Delegate$CloneableDelegate",
            "READ: clone WRITE: update digest reset");

    private static final String COLLECTION_METHODS = "READ: contains containsAll forEach toArray stream parallelStream"
            + " equals hashCode toString clone peek peekFirst peekLast element getFirst getLast"
            + " READ_SHAPE: size isEmpty iterator descendingIterator spliterator"
            + " WRITE: add addAll addFirst addLast offer offerFirst offerLast push pop poll pollFirst pollLast remove"
            + " removeAll removeIf removeFirst removeLast removeFirstOccurrence removeLastOccurrence retainAll clear";

    private static final String FORMAT_SETTERS = "applyPattern setTimeZone setCalendar setLenient setRoundingMode"
            + " setGroupingUsed setMaximumFractionDigits setMinimumFractionDigits setMaximumIntegerDigits"
            + " setMinimumIntegerDigits setCurrency";

    private static final Map<String, Family> BY_CLASS = new HashMap<>();

    static {
        for (Family family : values()) {
            for (String className : family.classes.split(" ", -1)) {
                BY_CLASS.put(className, family);
            }
        }
    }

    private final String classes;

    /** Each {@code EFFECT:} is followed by the names of the methods that have it. */
    final String methods;

    Family(String classes, String methods) {
        this.classes = classes;
        this.methods = methods;
    }

    /** The family that lists the class with this binary name. */
    public static @Nullable Family of(String className) {
        return BY_CLASS.get(className);
    }
}
